import { requireRole, requireSelfOrAdmin, type User } from '../catalog/access.js';
import type { UserPage } from '../catalog/users.js';
import { checkLimit } from '../limits.js';
import { builder } from './builder.js';
import { batched } from './context.js';
import { PageInfoType } from './page-info.js';

const ABOUT = {
  id: "The user's id.",
  name: 'Unique among users.',
  role: 'What the user may do.',
  locale: 'The display language, where the request sets none.',
};

const loadUser = batched((ids: readonly string[], { services }) => services.users.byIds(ids));

const Role = builder.enumType('Role', {
  description: 'What a user may do. The anonymous user reads public repositories only.',
  values: {
    READER: { description: 'Reads every repository.' },
    EDITOR: { description: 'Also writes documents.' },
    ADMIN: { description: 'Also manages repositories, fields, analyzers and users.' },
  },
});

export const UserType = builder.objectRef<User>('User').implement({
  description: 'A person or a program that holds tokens.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Never reused.' }),
    name: t.exposeString('name', { description: ABOUT.name }),
    role: t.expose('role', { type: Role, description: ABOUT.role }),
    locale: t.expose('locale', { type: 'LanguageTag', nullable: true, description: ABOUT.locale }),
  }),
});

const UserConnection = builder.objectRef<UserPage>('UserConnection').implement({
  description: 'A page of users.',
  fields: (t) => ({
    totalCount: t.int({
      description: 'Of all pages.',
      resolve: (_page, _args, { services }) => services.users.count(),
    }),
    nodes: t.expose('users', { type: [UserType], description: 'Oldest first.' }),
    pageInfo: t.field({
      type: PageInfoType,
      description: 'Where this page lies.',
      resolve: ({ users, ...more }) => ({
        ...more,
        startCursor: users.at(0)?.id ?? null,
        endCursor: users.at(-1)?.id ?? null,
      }),
    }),
  }),
});

const CreateUserInput = builder.inputType('CreateUserInput', {
  description: 'A new user.',
  fields: (t) => ({
    name: t.string({ required: true, description: ABOUT.name }),
    role: t.field({ type: Role, required: true, defaultValue: 'READER', description: ABOUT.role }),
    locale: t.field({ type: 'LanguageTag', description: ABOUT.locale }),
  }),
});

const UpdateUserInput = builder.inputType('UpdateUserInput', {
  description: 'What is left out stays as it is. Null clears the locale.',
  fields: (t) => ({
    name: t.string({ description: ABOUT.name }),
    role: t.field({ type: Role, description: ABOUT.role }),
    locale: t.field({ type: 'LanguageTag', description: ABOUT.locale }),
  }),
});

builder.queryFields((t) => ({
  me: t.field({
    type: UserType,
    nullable: true,
    description:
      "With the role that the request's token has. Null for the anonymous user; `admin` for the admin token.",
    resolve: (_root, _args, { viewer: { user, role } }) => user && role && { ...user, role },
  }),
  user: t.field({
    type: UserType,
    nullable: true,
    description: 'Takes an admin, or that user.',
    args: { id: t.arg.id({ required: true, description: ABOUT.id }) },
    resolve(_root, { id }, context) {
      requireSelfOrAdmin(context.viewer, id);
      return loadUser(id, context);
    },
  }),
  users: t.field({
    type: UserConnection,
    description: 'Takes an admin.',
    args: {
      first: t.arg.int({ required: true, defaultValue: 50, description: 'The size of the page.' }),
      after: t.arg.string({ description: 'The `endCursor` of the page before.' }),
    },
    resolve(_root, { first, after }, { viewer, services }) {
      requireRole(viewer, 'ADMIN');
      checkLimit(services.limits, 'pageSize', first);
      return services.users.page(first, after ?? null);
    },
  }),
}));

builder.mutationFields((t) => ({
  createUser: t.field({
    type: UserType,
    description: 'Takes an admin.',
    args: { input: t.arg({ type: CreateUserInput, required: true, description: 'The user.' }) },
    resolve(_root, { input }, { viewer, services }) {
      requireRole(viewer, 'ADMIN');
      return services.users.create(input);
    },
  }),
  updateUser: t.field({
    type: UserType,
    description: 'Users may change their own locale; everything else takes an admin.',
    args: {
      id: t.arg.id({ required: true, description: ABOUT.id }),
      input: t.arg({ type: UpdateUserInput, required: true, description: 'The changes.' }),
    },
    resolve(_root, { id, input }, { viewer, services }) {
      requireSelfOrAdmin(viewer, id);
      if (input.name !== undefined || input.role !== undefined) requireRole(viewer, 'ADMIN');
      return services.users.update(viewer, id, input);
    },
  }),
  deleteUser: t.boolean({
    description: "Revokes the user's tokens too. False if there was no such user. Takes an admin.",
    args: { id: t.arg.id({ required: true, description: ABOUT.id }) },
    resolve(_root, { id }, { viewer, services }) {
      requireRole(viewer, 'ADMIN');
      return services.users.delete(viewer, id);
    },
  }),
}));
