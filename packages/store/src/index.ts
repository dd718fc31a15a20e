export { Database, isUnreachable, type Queryable } from './database.ts';
export * from './interceptions.ts';
export * from './keys.ts';
export * from './migrate.ts';
export * from './server-hold.ts';
export * from './users.ts';
export * from './write-records.ts';
