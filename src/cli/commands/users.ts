import { Command } from 'commander';
import { allUsers, CreateUser, findUser, UpdateUser } from '../../client/catalog.js';
import { graphql } from '../../client/generated/gql.js';
import type { Role } from '../../client/generated/graphql.js';
import { languageTag, oneOf } from '../arguments.js';
import { connect } from '../connection.js';
import { JSON_OPTION, show, table } from '../output.js';

const DeleteUser = graphql(`
  mutation DeleteUser($id: ID!) { deleteUser(id: $id) }
`);

interface Flags {
  name?: string;
  role?: Role;
  locale?: string | false;
  json?: boolean;
}

const ROLE = ['--role <role>', 'reader, editor or admin', oneOf<Role>(['READER', 'EDITOR', 'ADMIN'])] as const;
const LOCALE = ['--locale <tag>', "the user's display language", languageTag] as const;

function usersTable(users: { id: string; name: string; role: Role; locale?: string | null }[]): string {
  return table(
    ['id', 'name', 'role', 'locale'],
    users.map(({ id, name, role, locale }) => [id, name, role, locale]),
  );
}

export function usersCommand(): Command {
  const command = new Command('users').description('list, create, change and delete users');
  command
    .command('list', { isDefault: true })
    .description('list the users')
    .option(...JSON_OPTION)
    .action(async (flags: Flags) => {
      const users = await allUsers(connect());
      show(flags, users, () => usersTable(users));
    });
  command
    .command('create')
    .description('create a user, by default a reader')
    .argument('<name>')
    .option(...ROLE)
    .option(...LOCALE)
    .option(...JSON_OPTION)
    .action(async (name: string, flags: Flags) => {
      const { createUser } = await connect().request(CreateUser, {
        input: { name, role: flags.role, locale: flags.locale || null },
      });
      show(flags, createUser, () => usersTable([createUser]));
    });
  command
    .command('update')
    .description('change a user')
    .argument('<user>', 'a name or an id')
    .option('--name <name>', 'a new name')
    .option(...ROLE)
    .option(...LOCALE)
    .option('--no-locale', 'clear the locale')
    .option(...JSON_OPTION)
    .action(async (user: string, { name, role, locale, json }: Flags) => {
      const client = connect();
      const { id } = await findUser(client, user);
      const { updateUser } = await client.request(UpdateUser, {
        id,
        input: { name, role, locale: locale === false ? null : locale },
      });
      show({ json }, updateUser, () => usersTable([updateUser]));
    });
  command
    .command('delete')
    .description('delete a user, and revoke their tokens')
    .argument('<user>', 'a name or an id')
    .option(...JSON_OPTION)
    .action(async (user: string, flags: Flags) => {
      const client = connect();
      const { id, name } = await findUser(client, user);
      await client.request(DeleteUser, { id });
      show(flags, { deleted: name }, () => `Deleted the user "${name}".`);
    });
  return command;
}
