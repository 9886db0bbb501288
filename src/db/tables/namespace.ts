import { customType, pgSchema } from 'drizzle-orm/pg-core';

export const glossa = pgSchema('glossa');

export const bytea = customType<{ data: Buffer }>({ dataType: () => 'bytea' });
