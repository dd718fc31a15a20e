import { readInstallation } from '@aibridge/store';
import { newDatabase, openDatabase } from './databases.ts';
import { startRedis } from './redis.ts';

export const BACKENDS = ['postgres', 'redis'];

/** A database, and the place of queues in it or in a Redis. */
export async function queueStores(backend) {
  const postgres = await newDatabase();
  const [database, redis] = [await openDatabase(postgres), backend === 'redis' ? await startRedis() : undefined];
  const location = { redis, databaseUrl: postgres.url, prefix: `aibridge:${await readInstallation(database)}` };
  const storedIds = async (table = 'interceptions') =>
    (await database.rows(`select id from aibridge_${table}`)).map(({ id }) => id);
  return { database, redis, location, storedIds };
}
