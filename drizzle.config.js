export default {
  dialect: 'postgresql',
  // The namespace is left out: src/db/migrate.ts creates it, and only where it is missing.
  schema: 'src/db/tables/!(namespace).ts',
  out: 'migrations',
};
