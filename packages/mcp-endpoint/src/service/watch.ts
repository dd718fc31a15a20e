import type { Owner } from '@aibridge/mcp';
import { asText, type JsonObject } from '@aibridge/protocols';
import { pause, systemClock, withDeadline } from '@aibridge/runtime';
import type { Interests, Service, Visit } from '../service.ts';
import { locate } from './resource-map.ts';
import { isOwner, LIST_AGE_MS, Scope, type ServiceOptions } from './scope.ts';
import { changeOf, type Hearing, keepListening, type ListKind, type ServerNews } from './server-news.ts';

/** Nothing announces a change of the caller's groups, key or accounts, so they are looked at this often. */
const CHECK_MS = LIST_AGE_MS + 1000;
const MIN_GAP_MS = 250;
/** For servers to accept their streams. Lists are polled as well, so only the change of a resource could be missed. */
const READY_WAIT_MS = { lists: 250, resources: 2000 };
const RESOURCE_UPDATED = 'notifications/resources/updated';

type Watcher = Parameters<Service['watch']>[2];

/** A stream from a server. It is kept as long as a check wants one with the same server and `key`. */
interface Wanted {
  owner: Owner;
  key: string;
  open(): Hearing;
}

/** One client's wish to hear of changes. */
export class Watch {
  readonly #options: ServiceOptions;
  readonly #news: ServerNews;
  readonly #interests: Interests;
  readonly #watcher: Watcher;
  readonly #seen = new Map<ListKind, readonly unknown[]>();
  /** The client may have asked a replica that had not yet seen the change, so it is told a second time. */
  readonly #tellAgainAt = new Map<ListKind, number>();
  #hearings: (Wanted & Hearing)[] = [];
  #nudge = new AbortController();

  constructor(options: ServiceOptions, news: ServerNews, interests: Interests, watcher: Watcher) {
    this.#options = options;
    this.#news = news;
    this.#interests = interests;
    this.#watcher = watcher;
  }

  async run(visit: Visit, signal: AbortSignal): Promise<void> {
    let scope: Scope | undefined = new Scope(this.#options, visit);
    scope.checkRoute();
    const nudge = (): void => this.#nudge.abort();
    const unwatch = scope.catalogue.watch((userId) => {
      if (userId === undefined || userId === visit.caller.holder.userId) nudge();
    });
    signal.addEventListener('abort', nudge);
    try {
      await this.#check(scope);
      const waitMs = READY_WAIT_MS[this.#interests.uris.length > 0 ? 'resources' : 'lists'];
      await withDeadline(Promise.all(this.#hearings.map(({ ready }) => ready)), waitMs).catch(() => {});
      this.#watcher.onReady();
      while (!signal.aborted) {
        await pause(systemClock, CHECK_MS, this.#nudge.signal);
        if (!(await pause(systemClock, MIN_GAP_MS, signal))) return;
        this.#nudge = new AbortController();
        scope = await this.#renew(visit);
        if (!scope) return;
        await this.#check(scope);
      }
    } finally {
      unwatch();
      signal.removeEventListener('abort', nudge);
      for (const hearing of this.#hearings) hearing.stop();
    }
  }

  /** Nothing once the caller has lost their key, or the route. */
  async #renew({ serverId }: Visit): Promise<Scope | undefined> {
    try {
      const scope = new Scope(this.#options, { caller: await this.#watcher.renew(), serverId });
      scope.checkRoute();
      return scope;
    } catch {
      return undefined;
    }
  }

  async #check(scope: Scope): Promise<void> {
    const wanted = [...(await this.#listFeeds(scope)), ...(await this.#resourceFeeds(scope))];
    const before = this.#hearings;
    this.#hearings = wanted.map(
      (one) =>
        before.find(({ owner, key }) => owner.server === one.owner.server && key === one.key) ?? {
          ...one,
          ...one.open(),
        },
    );
    for (const hearing of before) if (!this.#hearings.includes(hearing)) hearing.stop();
    await Promise.all(this.#interests.lists.map(async (kind) => this.#compare(kind, await viewOf(scope, kind))));
  }

  #compare(kind: ListKind, view: readonly unknown[]): void {
    const seen = this.#seen.get(kind) ?? view;
    this.#seen.set(kind, view);
    const now = systemClock.uptime();
    if (seen.length !== view.length || seen.some((one, at) => one !== view[at]))
      this.#tellAgainAt.set(kind, now + LIST_AGE_MS);
    else if (now >= (this.#tellAgainAt.get(kind) ?? Infinity)) this.#tellAgainAt.delete(kind);
    else return;
    this.#watcher.tell(changeOf(kind), {});
  }

  /** At `/mcp`, a stream for each user of each server with accounts would be too many. Those lists are only polled. */
  async #listFeeds(scope: Scope): Promise<Wanted[]> {
    const { lists } = this.#interests;
    const owners = lists.length > 0 ? await scope.owners() : [];
    const relay = (kind: ListKind): void => {
      if (scope.only && lists.includes(kind)) this.#watcher.tell(changeOf(kind), {});
    };
    return owners
      .filter(({ grant }) => scope.only || !grant)
      .map((owner) => ({ owner, key: `${owner.grant}`, open: () => this.#news.follow(owner, relay) }));
  }

  async #resourceFeeds(scope: Scope): Promise<Wanted[]> {
    const byServer = new Map<string, { owner: Owner; askedAs: Map<string, string> }>();
    for (const asked of this.#interests.uris) {
      const { uri, way } = await locate(scope, asked, Infinity);
      if (!isOwner(way)) continue;
      const feed = byServer.get(way.server.id) ?? { owner: way, askedAs: new Map() };
      byServer.set(way.server.id, feed);
      feed.askedAs.set(uri, asked);
    }
    return [...byServer.values()].map(({ owner, askedAs }) => {
      const uris = [...askedAs.keys()];
      const hear = (method: string, params: JsonObject): void => {
        const uri = asText(params.uri) ?? '';
        // A server may name a part of the resource that was subscribed to.
        const own = askedAs.has(uri) ? uri : uris.find((one) => uri.startsWith(one));
        if (method === RESOURCE_UPDATED && own !== undefined)
          this.#watcher.tell(method, { ...params, uri: askedAs.get(own) + uri.slice(own.length) });
      };
      const open = (): Hearing => keepListening(scope.catalogue, owner, uris, hear, this.#options.logger);
      return { owner, key: JSON.stringify([owner.grant, uris]), open };
    });
  }
}

/** Values that are the same ones for as long as the caller's list is the same. */
async function viewOf(scope: Scope, kind: ListKind): Promise<unknown[]> {
  if (kind === 'tools') {
    const statuses = await scope.catalogue.statusFor(scope.user, scope.servers);
    return statuses.flatMap(({ offered }) =>
      offered.flatMap(({ endpointName, listed }) => [endpointName, listed.digest]),
    );
  }
  const lists = await Promise.all(
    (kind === 'prompts' ? [kind] : ([kind, 'resourceTemplates'] as const)).map((list) => scope.lists(list, Infinity)),
  );
  return lists.flat().flatMap(({ items }) => (items.length > 0 ? [items] : []));
}
