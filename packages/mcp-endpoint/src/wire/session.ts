import { randomBytes } from 'node:crypto';
import { BridgeError } from '@aibridge/bridge';
import { MAX_PAGE_BYTES } from '@aibridge/limits';
import { INVALID_PARAMS, RpcError } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';
import { type Exchange, headerOf, type SessionMeans } from './exchange.ts';

/** What a client has said of itself in `initialize`. */
export interface Introduction {
  name: string | undefined;
  version: string | undefined;
  revision: string;
  capabilities: JsonObject;
}

/** What it has asked for since. */
export interface Wishes {
  level: string | undefined;
  uris: string[];
  /** The id of its latest GET stream. */
  stream: string | undefined;
  hasEnded: boolean;
}

/** Something of a session's that a message can reach, on whichever replica it is. */
type Place = ['call' | 'question' | 'stream' | 'receipt', id: unknown] | ['subscriptions'];

const URI_NOTE = 'uri ';
const bindingOf = ({ caller }: Exchange): string[] => ['mcp-session', caller.holder.userId];

/** The value of `Mcp-Session-Id`: the introduction itself, which opens on any replica, and for this user alone. */
export function newSessionId(exchange: Exchange, introduction: Introduction): string | undefined {
  const text = JSON.stringify([randomBytes(12).toString('base64url'), introduction]);
  return exchange.means?.vault.seal(text, bindingOf(exchange)).toString('base64url');
}

/** Clients answer this status with a new `initialize`. */
export const noSuchSession = (): BridgeError =>
  new BridgeError(404, 'session_not_found', 'This MCP session has ended, or is not yours. Initialize a new one.');

export class Session {
  readonly id: string;
  readonly introduction: Introduction;
  readonly #userId: string;
  readonly #means: SessionMeans;

  /** Nothing if the request names none. */
  static of(exchange: Exchange): Session | undefined {
    const { means, caller } = exchange;
    const sealed = headerOf(exchange, 'mcp-session-id');
    if (!sealed) return undefined;
    const text = means?.vault.open(Buffer.from(sealed, 'base64url'), bindingOf(exchange));
    if (!means || !text) throw noSuchSession();
    return new Session(JSON.parse(text), caller.holder.userId, means);
  }

  private constructor([id, introduction]: [string, Introduction], userId: string, means: SessionMeans) {
    this.id = id;
    this.introduction = introduction;
    this.#userId = userId;
    this.#means = means;
  }

  async listen(place: Place, receive: (message: JsonObject) => void, until: AbortSignal): Promise<void> {
    const stop = await this.#means.switchboard.listen(this.#addressOf(place), receive);
    if (until.aborted) stop();
    else until.addEventListener('abort', stop);
  }

  /** Resolves to whether someone has it. Finding that no one does takes seconds. */
  send(place: Place, message: JsonObject): Promise<boolean> {
    return this.#means.switchboard.send(this.#addressOf(place), message, this.#userId);
  }

  async wishes(): Promise<Wishes> {
    const page = await this.#means.notes.read(this.#userId, this.id);
    const uris = Object.keys(page).flatMap((name) => (name.startsWith(URI_NOTE) ? name.slice(URI_NOTE.length) : []));
    return { level: page.level, uris, stream: page.stream, hasEnded: 'ended' in page };
  }

  setLevel(level: string): Promise<void> {
    return this.#note('level', level);
  }

  setWatched(uri: string, isWatched: boolean): Promise<void> {
    return this.#note(URI_NOTE + uri, isWatched ? 'y' : '');
  }

  async setStream(id: string): Promise<void> {
    await this.#means.notes.write(this.#userId, this.id, 'stream', id);
  }

  async end(): Promise<void> {
    await this.#means.notes.write(this.#userId, this.id, 'ended', 'y');
  }

  #addressOf(place: Place): string {
    return `session:${this.#userId}:${this.#means.vault.digest(this.id, JSON.stringify(place))}`;
  }

  async #note(name: string, text: string): Promise<void> {
    if (await this.#means.notes.write(this.#userId, this.id, name, text)) return;
    throw new RpcError(INVALID_PARAMS, `The URIs that a session watches can take ${MAX_PAGE_BYTES / 1024} KB in all.`);
  }
}
