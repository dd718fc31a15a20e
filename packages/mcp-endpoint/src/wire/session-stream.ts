import { randomUUID } from 'node:crypto';
import { asObject, type JsonObject } from '@aibridge/protocols';
import { withDeadline } from '@aibridge/runtime';
import type { Interests, Visit } from '../service.ts';
import { MAX_URIS } from './bounds.ts';
import type { Exchange } from './exchange.ts';
import { changingLists, tellChange } from './listeners.ts';
import type { Session } from './session.ts';

/** How long a subscription waits to hear that the session's stream has taken it up. There may be no stream. */
const RECEIPT_MS = 3000;

type Watch = (interests: Interests, signal: AbortSignal, onReady: () => void) => Promise<void>;

/** The GET stream of the old revisions: changes of the lists, and of the resources that the session has subscribed to. */
export async function serveStream(exchange: Exchange, visit: Visit, session: Session | undefined): Promise<void> {
  const { reply, service, listeners, caller, renew } = exchange;
  const { capabilities } = await service.describe(visit);
  const tell = (method: string, params: JsonObject): void => tellChange(reply, method, params);

  await listeners.hold(caller.holder.userId, reply, async (stop) => {
    const watch: Watch = (interests, signal, onReady) =>
      service.watch(visit, interests, { renew, onReady, tell }, signal).catch((cause: unknown) => {
        exchange.report(cause);
        stop.abort();
      });
    if (session) {
      await takeOver(session, stop);
      if (asObject(capabilities.resources).subscribe) await followSubscriptions(session, watch, stop.signal);
    }
    if (!stop.signal.aborted)
      await watch({ lists: changingLists(capabilities), uris: [] }, stop.signal, () => reply.stream());
  });
  reply.finish([]);
}

/** A message may go down only one of a session's streams. The newest wins, since the other may be dead and not know it. */
async function takeOver(session: Session, stop: AbortController): Promise<void> {
  const id = randomUUID();
  await session.listen(['stream', id], () => stop.abort(), stop.signal);
  const { stream: earlier } = await session.wishes();
  await session.setStream(id);
  endStream(session, earlier);
}

export function endStream(session: Session, id: string | undefined): void {
  if (id) void session.send(['stream', id], {});
}

/** Keeps a watch on whichever resources the session wants, until `signal` aborts. */
async function followSubscriptions(session: Session, watch: Watch, signal: AbortSignal): Promise<void> {
  const wanted = new Set<string>();
  let current = { uris: '', stop: new AbortController() };
  signal.addEventListener('abort', () => current.stop.abort());

  /** The new watch is ready before the old one ends, so that no change falls between them. */
  async function catchUp(): Promise<void> {
    const uris = [...wanted];
    if (signal.aborted || JSON.stringify(uris) === current.uris) return;
    const [before, stop] = [current, new AbortController()];
    current = { uris: JSON.stringify(uris), stop };
    if (uris.length > 0)
      await new Promise<void>((ready) => void watch({ lists: [], uris }, stop.signal, ready).then(ready));
    before.stop.abort();
  }

  let latest = Promise.resolve();
  function change(uri: string, isWatched: unknown): Promise<void> {
    if (!isWatched) wanted.delete(uri);
    else if (wanted.size < MAX_URIS) wanted.add(uri);
    latest = latest.then(catchUp);
    return latest;
  }

  const hear = ({ uri, isWatched, receipt }: JsonObject): void =>
    void change(String(uri), isWatched).then(() => session.send(['receipt', receipt], {}));
  await session.listen(['subscriptions'], hear, signal);
  await Promise.all((await session.wishes()).uris.map((uri) => change(uri, true)));
}

/** Notes it for the session's later streams, and resolves once the present one, on whichever replica, has taken it up. */
export async function subscribe({ clock }: Exchange, session: Session, uri: string, isWatched: boolean): Promise<void> {
  await session.setWatched(uri, isWatched);
  const [receipt, done] = [randomUUID(), new AbortController()];
  const received = new Promise<unknown>((resolve) => {
    void session
      .listen(['receipt', receipt], resolve, done.signal)
      .then(() => session.send(['subscriptions'], { uri, isWatched, receipt }));
  });
  await withDeadline(received, RECEIPT_MS, clock).catch(() => {});
  done.abort();
}
