import pg from 'pg';

const LOCK = `hashtext('aibridge embedded server')`;

/**
 * A claim on a Postgres server that several processes may share. Postgres drops it with the connection, so one that
 * was killed holds nothing, and the last one to leave can tell that it is the last.
 */
export class ServerHold {
  readonly #client: pg.Client;

  private constructor(client: pg.Client) {
    this.#client = client;
  }

  /** `onLost` is called if the server goes away while it is held. */
  static async take(url: string, onLost: () => void): Promise<ServerHold> {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 3000 });
    client.on('error', () => {});
    try {
      await client.connect();
      await client.query(`select pg_advisory_lock_shared(${LOCK})`);
    } catch (error) {
      await client.end();
      throw error;
    }
    client.once('end', onLost);
    return new ServerHold(client);
  }

  /** Runs `ifLast` when no one else holds the server, and keeps newcomers waiting meanwhile. */
  async release(ifLast: () => Promise<void>): Promise<void> {
    this.#client.removeAllListeners('end');
    try {
      await this.#client.query(`select pg_advisory_unlock_shared(${LOCK})`);
      const { rows } = await this.#client.query<{ last: boolean }>(`select pg_try_advisory_lock(${LOCK}) last`);
      if (rows[0]?.last) await ifLast();
    } finally {
      await this.#client.end();
    }
  }
}
