import type { SharedState } from '@aibridge/limits';
import type { JsonObject } from '@aibridge/protocols';
import { type Clock, pause, systemClock, withDeadline } from '@aibridge/runtime';
import type { Queryable } from '@aibridge/store';
import { type Logger, OutageLog } from '@aibridge/telemetry';
import type { Vault } from '@aibridge/vault';
import type { Switchboard } from '../switchboard.ts';
import { Courier } from './courier.ts';
import { Listeners } from './listeners.ts';
import { postgresBoard } from './postgres-board.ts';
import { redisBoard } from './redis-board.ts';

const REDIS_GAP_MS = 40;
const POSTGRES_GAP_MS = 100;
/** A listener who has not taken a message by then may be cut off from that store, so the other gets a copy. */
const SECOND_STORE_MS = 1500;
const PATIENCE_MS = 5000;
const CLOSE_MS = 1000;
/** The limits share the connection to Redis, and a larger message would hold them up. It tries Postgres first. */
const LARGE_BYTES = 256 * 1024;
/** Of the messages that are on their way from one replica. */
const MAX = { bytes: 128 * 1024 * 1024, messages: 2000, messagesOfUser: 200 };

export interface SwitchboardOptions {
  sharedState: SharedState;
  /** One whose statements time out in seconds. */
  database: Queryable;
  vault: Vault;
  logger: Logger;
  clock?: Clock | undefined;
}

/**
 * Listening writes nothing, since most calls never get a message. It is the sender who leaves one in a store, where the
 * replicas that have listeners look for theirs. So a store that is down, slow or emptied delays no call.
 */
export function createSwitchboard(options: SwitchboardOptions): Switchboard & { close(): Promise<void> } {
  const { sharedState, database, vault, logger, clock = systemClock } = options;
  const listeners = new Listeners(vault, logger);
  const redis =
    sharedState.redis && new Courier({ board: redisBoard(sharedState), listeners, clock, gapMs: REDIS_GAP_MS });
  const postgres = new Courier({
    board: postgresBoard(database),
    listeners,
    clock,
    gapMs: POSTGRES_GAP_MS,
    isSpare: () => redis !== undefined && !redis.isFailing,
    outage: new OutageLog(logger, 'passing MCP messages between replicas through Postgres'),
  });
  const couriers = redis ? [redis, postgres] : [postgres];
  const underWay = new Set<{ userId: string | undefined; bytes: number; giveUp(): void; gone: Promise<unknown> }>();
  const crowding = new OutageLog(logger, 'finding room for MCP messages to other replicas');
  let isClosed = false;

  function hasRoom(userId: string | undefined, bytes: number): boolean {
    const all = [...underWay];
    if (userId && all.filter((other) => other.userId === userId).length >= MAX.messagesOfUser) return false;
    const fits = all.length < MAX.messages && all.reduce((sum, other) => sum + other.bytes, bytes) <= MAX.bytes;
    if (fits) crowding.worked();
    else crowding.failed(new Error(`${all.length} are on their way, and the next has ${bytes} bytes`));
    return fits;
  }

  function sendAway(address: string, message: JsonObject, userId: string | undefined): Promise<boolean> | false {
    const { id, sealed } = listeners.seal(address, message);
    if (isClosed || !hasRoom(userId, sealed.length)) return false;
    return new Promise((resolve) => {
      const [ended, hurry, failed] = [new AbortController(), new AbortController(), new Set<Courier>()];
      const end = (isReceived: boolean): void => {
        clock.clear(timer);
        ended.abort();
        hurry.abort();
        resolve(isReceived);
      };
      const timer = clock.setTimeout(() => end(false), PATIENCE_MS);
      const carry = async (courier: Courier, place: number): Promise<void> => {
        if (place > 0) await pause(clock, SECOND_STORE_MS, hurry.signal);
        const failure = (): void => (failed.add(courier).size === couriers.length ? end(false) : hurry.abort());
        if (!ended.signal.aborted) await courier.carry(id, sealed, { receipt: () => end(true), failure }, ended.signal);
      };
      const gone = Promise.all((sealed.length > LARGE_BYTES ? couriers.toReversed() : couriers).map(carry));
      const entry = { userId, bytes: sealed.length, giveUp: () => end(false), gone };
      underWay.add(entry);
      void gone.then(() => underWay.delete(entry));
    });
  }

  return {
    async listen(address, receive) {
      const stop = listeners.add(address, receive);
      for (const courier of couriers) courier.wake();
      return stop;
    },
    async send(address, message, userId) {
      try {
        return listeners.tell(address, message) || sendAway(address, message, userId);
      } catch (cause) {
        logger.warn({ cause }, 'a message about an MCP call could not be written');
        return false;
      }
    },
    /** Messages that are on their way get a moment to arrive. */
    async close() {
      isClosed = true;
      const allGone = (): Promise<unknown> =>
        withDeadline(Promise.all([...underWay].map(({ gone }) => gone)), CLOSE_MS).catch(() => {});
      await allGone();
      for (const { giveUp } of underWay) giveUp();
      await allGone();
      for (const courier of couriers) courier.close();
    },
  };
}
