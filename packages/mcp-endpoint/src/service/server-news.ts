import type { Catalogue, Owner } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';
import { pause, systemClock } from '@aibridge/runtime';
import type { Logger } from '@aibridge/telemetry';

const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 60_000;
/** A server that says over and over that a list has changed has it read once in this time. */
const REREAD_GAP_MS = 1000;

export type ListKind = 'tools' | 'prompts' | 'resources';

export const changeOf = (kind: ListKind): string => `notifications/${kind}/list_changed`;

const KINDS: readonly ListKind[] = ['tools', 'prompts', 'resources'];

export const changedBy = (method: string): ListKind | undefined => KINDS.find((kind) => changeOf(kind) === method);

export interface Hearing {
  /** Resolves when the server has first accepted or refused. */
  ready: Promise<void>;
  stop(): void;
}

/** Listens to a server on a link of its own, and again whenever the stream breaks. `onBack` is called once it is mended. */
export function keepListening(
  { links }: Catalogue,
  owner: Owner,
  uris: readonly string[],
  hear: (method: string, params: JsonObject) => void,
  logger: Logger,
  onBack: () => void = () => {},
): Hearing {
  const stopping = new AbortController();
  const { signal } = stopping;
  const listen = async (onReady: () => void): Promise<void> => {
    let onOpen = onReady;
    for (let waitMs = FIRST_RETRY_MS; ; waitMs = Math.min(waitMs * 2, LAST_RETRY_MS)) {
      const [link, startedAt] = [links.open(owner), systemClock.uptime()];
      try {
        return await link.listen(uris, hear, signal, onOpen);
      } catch (cause) {
        logger.debug({ mcp_server: owner.server.id, cause }, "an MCP server's stream of changes broke");
      } finally {
        onReady();
        await link.close();
      }
      onOpen = onBack;
      if (systemClock.uptime() - startedAt > LAST_RETRY_MS) waitMs = FIRST_RETRY_MS;
      if (!(await pause(systemClock, waitMs, signal))) return;
    }
  };
  return { ready: new Promise((resolve) => void listen(resolve)), stop: () => stopping.abort() };
}

interface Feed extends Hearing {
  followers: Set<(kind: ListKind) => void>;
}

/** Has a server's lists read again when it says that they changed. One stream serves all who follow the same lists. */
export class ServerNews {
  readonly #catalogue: Catalogue;
  readonly #logger: Logger;
  readonly #feeds = new WeakMap<Owner['server'], Map<string | undefined, Feed>>();

  constructor(catalogue: Catalogue, logger: Logger) {
    this.#catalogue = catalogue;
    this.#logger = logger;
  }

  /** `follower` is told once the list has been read again. */
  follow(user: Owner, follower: (kind: ListKind) => void): Hearing {
    const { server, grant } = user;
    const feeds = this.#feeds.get(server) ?? new Map<string | undefined, Feed>();
    const feed = feeds.get(grant) ?? this.#open({ ...user, userId: grant && user.userId });
    this.#feeds.set(server, feeds.set(grant, feed));
    feed.followers.add(follower);
    return {
      ready: feed.ready,
      stop() {
        if (!feed.followers.delete(follower) || feed.followers.size > 0) return;
        feeds.delete(grant);
        feed.stop();
      },
    };
  }

  #open(owner: Owner): Feed {
    const followers: Feed['followers'] = new Set();
    const [changed, reading] = [new Set<ListKind>(), new Set<ListKind>()];
    /** Those that the server has said to have changed. */
    const announced = new Set<ListKind>();
    const reread = async (kind: ListKind): Promise<void> => {
      reading.add(kind);
      while (changed.delete(kind) && followers.size > 0 && this.#catalogue.servers.includes(owner.server)) {
        const isAnnounced = announced.delete(kind);
        await this.#catalogue.listings.reread(owner, kind);
        if (isAnnounced) for (const follower of followers) follower(kind);
        await pause(systemClock, REREAD_GAP_MS);
      }
      reading.delete(kind);
    };
    const suspect = (kind: ListKind): void => {
      if (changed.add(kind) && !reading.has(kind)) void reread(kind);
    };
    const hear = (method: string): void => {
      const kind = changedBy(method);
      if (kind && announced.add(kind)) suspect(kind);
    };
    // A stream breaks when its server is deployed anew, which is when lists change most, and no one says so.
    const onBack = (): void => KINDS.forEach(suspect);
    return { ...keepListening(this.#catalogue, owner, [], hear, this.#logger, onBack), followers };
  }
}
