import { Command } from 'commander';
import { graphql } from '../../client/generated/gql.js';
import { GlossaError } from '../../errors.js';
import { connect, noteMissingToken } from '../connection.js';
import { JSON_OPTION, show, table } from '../output.js';

const RepositoryList = graphql(`
  query RepositoryList { repositories { name public documentCount fields { name type } } }
`);
const DeleteRepository = graphql(`
  mutation DeleteRepository($name: String!) { deleteRepository(name: $name) }
`);

export function repositoriesCommand(): Command {
  const command = new Command('repositories').description('list and delete repositories');
  command
    .command('list', { isDefault: true })
    .description('list the repositories that the token may read')
    .option(...JSON_OPTION)
    .action(async (flags) => {
      const { repositories } = await connect().request(RepositoryList, {});
      const rows = repositories.map((each) => [
        each.name,
        each.documentCount,
        each.public ? 'public' : 'private',
        each.fields.map(({ name }) => name).join(', '),
      ]);
      show(flags, repositories, () => table(['name', 'documents', 'access', 'fields'], rows));
      if (!flags.json) noteMissingToken();
    });
  command
    .command('delete')
    .description('delete a repository with all its documents')
    .argument('<name>')
    .requiredOption('--yes', 'confirm it, as it cannot be undone')
    .option(...JSON_OPTION)
    .action(async (name: string, flags) => {
      const { deleteRepository } = await connect().request(DeleteRepository, { name });
      if (!deleteRepository) throw new GlossaError('NOT_FOUND', `There is no repository "${name}".`);
      show(flags, { deleted: name }, () => `Deleted the repository "${name}".`);
    });
  return command;
}
