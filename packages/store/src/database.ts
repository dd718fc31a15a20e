import type { Logger } from '@aibridge/telemetry';
import pg from 'pg';

export interface Queryable {
  /** `Row` is a claim about the statement, which the tests of each statement check. */
  rows<Row>(sql: string, values?: unknown[]): Promise<Row[]>;
}

export interface DatabaseOptions {
  connections: number;
  /** Measured by the client, so it also holds against a server that is frozen. 0 waits for ever. */
  timeoutMs: number;
}

/** Times come as ISO 8601 text, as the API gives them. */
const TYPES = new pg.TypeOverrides();
const parseTime = pg.types.getTypeParser(pg.types.builtins.TIMESTAMPTZ);
TYPES.setTypeParser(pg.types.builtins.TIMESTAMPTZ, (text) => (parseTime(text) as Date).toISOString());

export class Database implements Queryable {
  readonly #pool: pg.Pool;

  constructor(url: string, logger: Logger, { connections, timeoutMs }: DatabaseOptions) {
    this.#pool = new pg.Pool({
      connectionString: url,
      application_name: 'aibridge',
      types: TYPES,
      max: connections,
      keepAlive: true,
      connectionTimeoutMillis: Math.min(timeoutMs || Infinity, 10_000),
      query_timeout: timeoutMs,
    });
    this.#pool.on('error', (cause) => logger.debug({ cause }, 'an idle Postgres connection was lost'));
    // A connection that drops while it is in use fails its query, and would also crash the process unheard.
    this.#pool.on('connect', (client) => client.on('error', () => {}));
  }

  async rows<Row>(sql: string, values?: unknown[]): Promise<Row[]> {
    return (await this.#pool.query(sql, values)).rows as Row[];
  }

  async transaction<Result>(work: (transaction: Queryable) => Promise<Result>): Promise<Result> {
    const client = await this.#pool.connect();
    try {
      await client.query('begin');
      const result = await work({ rows: async (sql, values) => (await client.query(sql, values)).rows });
      await client.query('commit');
      client.release();
      return result;
    } catch (error) {
      // Dropping the connection rolls back, and does not wait on a server that has stopped answering.
      client.release(true);
      throw error;
    }
  }

  async ping(): Promise<void> {
    await this.#pool.query('select');
  }

  close(): Promise<void> {
    return this.#pool.end();
  }
}

/** Whether the server is not there or not yet up, as opposed to refusing what it was asked. */
export function isUnreachable(error: unknown): boolean {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return /^(ECONNREFUSED|ECONNRESET|ENOTFOUND|EAI_AGAIN|57P03)$/.test(code);
}

/** The SQLSTATE of an error that Postgres sent; nothing for a fault of the connection. */
export function sqlState(error: unknown): string | undefined {
  return error instanceof pg.DatabaseError ? error.code : undefined;
}
