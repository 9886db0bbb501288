import { readableRepository, requireRole, requireSelfOrAdmin } from '../catalog/access.js';
import type { AccessToken } from '../catalog/tokens.js';
import { builder } from './builder.js';
import { batched } from './context.js';
import { FilterInput } from './search/filter.js';
import { UserType } from './user.js';

const ABOUT = {
  id: 'What `revokeToken` takes.',
  repositories: 'The only repositories that the token may use, by name. Such a token is at most an EDITOR.',
  filter:
    'The token sees only the documents that pass this filter. Such a token is a READER, and must name its repositories.',
  expiresAt: 'When the token stops working.',
};

const loadTokens = batched((userIds: readonly string[], { services }) => services.tokens.ofUsers(userIds));

const AccessTokenType = builder.objectRef<AccessToken>('AccessToken').implement({
  description: 'A token that was issued. Its secret is not kept.',
  fields: (t) => ({
    id: t.exposeID('id', { description: ABOUT.id }),
    repositories: t.exposeStringList('repositories', { nullable: true, description: ABOUT.repositories }),
    filter: t.expose('filter', { type: 'JSON', nullable: true, description: ABOUT.filter }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was issued.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', nullable: true, description: ABOUT.expiresAt }),
  }),
});

const NewToken = builder.objectRef<{ id: string; secret: string }>('NewToken').implement({
  description: 'The secret is shown once, and sent back as `Authorization: Bearer <secret>`.',
  fields: (t) => ({
    id: t.exposeID('id', { description: ABOUT.id }),
    secret: t.exposeString('secret', { description: 'Only its hash is stored.' }),
  }),
});

builder.objectField(UserType, 'tokens', (t) =>
  t.field({
    type: [AccessTokenType],
    description: 'Those not revoked, oldest first. Takes an admin, or that user.',
    resolve({ id }, _args, context) {
      requireSelfOrAdmin(context.viewer, id);
      return loadTokens(id, context);
    },
  }),
);

builder.mutationFields((t) => ({
  createToken: t.field({
    type: NewToken,
    description: 'Takes an admin.',
    args: {
      userId: t.arg.id({ required: true, description: 'The user whose role and locale the token has.' }),
      repositories: t.arg.stringList({ description: ABOUT.repositories }),
      filter: t.arg({ type: FilterInput, description: ABOUT.filter }),
      expiresAt: t.arg({ type: 'DateTime', description: ABOUT.expiresAt }),
    },
    async resolve(_root, { userId, repositories = null, filter = null, expiresAt = null }, context) {
      const { viewer, services } = context;
      requireRole(viewer, 'ADMIN');
      for (const name of repositories ?? []) {
        const repository = readableRepository(viewer, await context.catalog(), name);
        if (filter) services.engine.validateFilter(repository, filter);
      }
      return services.tokens.create(userId, { repositories, filter }, expiresAt);
    },
  }),
  revokeToken: t.boolean({
    description: 'Holds on every gateway at once. False if there was no such token. Takes an admin.',
    args: { id: t.arg.id({ required: true, description: "The token's id." }) },
    resolve(_root, { id }, { viewer, services }) {
      requireRole(viewer, 'ADMIN');
      return services.tokens.revoke(viewer, id);
    },
  }),
}));
