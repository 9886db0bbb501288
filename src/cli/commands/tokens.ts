import { Command, InvalidArgumentError } from 'commander';
import { allUsers, findUser } from '../../client/catalog.js';
import { graphql } from '../../client/generated/gql.js';
import type { Filter } from '../../client/generated/graphql.js';
import { GlossaError } from '../../errors.js';
import { json, list } from '../arguments.js';
import { connect } from '../connection.js';
import { JSON_OPTION, show, table } from '../output.js';

const CreateToken = graphql(`
  mutation CreateToken($userId: ID!, $repositories: [String!], $filter: Filter, $expiresAt: DateTime) {
    createToken(userId: $userId, repositories: $repositories, filter: $filter, expiresAt: $expiresAt) { id secret }
  }
`);
const RevokeToken = graphql(`
  mutation RevokeToken($id: ID!) { revokeToken(id: $id) }
`);

const MINUTES = { m: 1, h: 60, d: 1440 };

function expiry(text: string): string {
  const span = /^(\d{1,6})([mhd])$/.exec(text);
  if (span)
    return new Date(Date.now() + Number(span[1]) * MINUTES[span[2] as keyof typeof MINUTES] * 60_000).toISOString();
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return `${text}T00:00:00Z`;
  if (/^\d{4}-\d\d-\d\dT/.test(text)) return text;
  throw new InvalidArgumentError('It must be a span such as 30m, 12h or 90d, or a date in ISO 8601.');
}

export function tokensCommand(): Command {
  const command = new Command('tokens').description('list, create and revoke tokens');
  command
    .command('list', { isDefault: true })
    .description('list tokens, without their secrets')
    .argument('[user]', 'a name or an id')
    .option(...JSON_OPTION)
    .action(async (user: string | undefined, flags) => {
      const users = user === undefined ? await allUsers(connect()) : [await findUser(connect(), user)];
      const tokens = users.flatMap(({ name, tokens }) => tokens.map((token) => ({ ...token, user: name })));
      const rows = tokens.map((token) => [
        token.id,
        token.user,
        token.repositories?.join(', ') ?? 'all',
        token.filter ? JSON.stringify(token.filter) : '',
        token.expiresAt,
      ]);
      show(flags, tokens, () => table(['id', 'user', 'repositories', 'filter', 'expires'], rows));
    });
  command
    .command('create')
    .description('print a new secret, which is shown only this once')
    .argument('<user>', 'a name or an id')
    .option('--repository <names>', 'limit it to these repositories', list)
    .option('--filter <json>', "limit it to the documents that the API's Filter matches", json)
    .option('--expires <when>', 'a span such as 90d, or a date', expiry)
    .option(...JSON_OPTION)
    .action(
      async (user: string, flags: { repository?: string[]; filter?: Filter; expires?: string; json?: boolean }) => {
        const client = connect();
        const { id: userId } = await findUser(client, user);
        const { createToken } = await client.request(CreateToken, {
          userId,
          repositories: flags.repository,
          filter: flags.filter,
          expiresAt: flags.expires,
        });
        show(flags, createToken, () => createToken.secret);
      },
    );
  command
    .command('revoke')
    .description('revoke a token at once')
    .argument('<id>', 'as "glossa tokens list" shows it')
    .option(...JSON_OPTION)
    .action(async (id: string, flags) => {
      const { revokeToken } = await connect().request(RevokeToken, { id });
      if (!revokeToken) throw new GlossaError('NOT_FOUND', 'There is no token with that id.');
      show(flags, { revoked: id }, () => `Revoked the token ${id}.`);
    });
  return command;
}
