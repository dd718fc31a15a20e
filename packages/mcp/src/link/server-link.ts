import { isDeepStrictEqual } from 'node:util';
import type { McpServerSettings } from '@aibridge/config';
import type { JsonObject } from '@aibridge/protocols';
import { untilAborted } from '@aibridge/runtime';
import { describeError } from '@aibridge/telemetry';
import type { Dispatcher } from 'undici';
import { type Asker, type Link, RpcError, type ServerFacts } from '../link.ts';
import { readPages } from '../read-pages.ts';
import { SecretMask } from '../secret-mask.ts';
import { serverFetch, type TokenSource } from '../server-fetch.ts';
import { findGeneration } from './find-generation.ts';
import type { Generation, ServerTraits } from './generation.ts';
import { inRounds } from './input-rounds.ts';
import {
  GenerationDoubt,
  HEADER_MISMATCH,
  HttpRefusal,
  type Incoming,
  rpcErrorOf,
  UNSUPPORTED_REVISION,
  withoutHop,
} from './messages.ts';
import { NewGeneration } from './new-generation.ts';
import { OldGeneration } from './old-generation.ts';
import { paramHeaders } from './param-headers.ts';
import { sharedController, within } from './signals.ts';

const MAX_FAILURE_LENGTH = 500;
const MAX_ERROR_LENGTH = 4000;
const CHANGE = /^notifications\/((tools|prompts|resources)\/list_changed|resources\/updated)$/;

/** The `Link` over HTTP. It picks the generation, and hides the credentials in what comes back. */
export class ServerLink implements Link {
  readonly #mask: SecretMask;
  readonly #isCoder: boolean;
  readonly #traits: ServerTraits;
  readonly #generations: { old: OldGeneration; new: NewGeneration };
  readonly #closed = sharedController();
  #finding: Promise<Generation> | undefined;

  constructor(server: McpServerSettings, dispatcher: Dispatcher, tokens: TokenSource, traits: ServerTraits = {}) {
    const url = new URL(server.url);
    this.#isCoder = server.isCoder ?? false;
    this.#mask = new SecretMask(url);
    this.#traits = traits;
    const noted: TokenSource = async (rejected) => {
      const token = await tokens(rejected);
      this.#mask.addToken(token);
      return token;
    };
    const fetch = serverFetch(dispatcher, noted, this.#isCoder);
    this.#generations = { old: new OldGeneration(url, fetch, traits), new: new NewGeneration(url, fetch) };
  }

  async request(method: string, params: JsonObject, given: Asker, definition?: JsonObject): Promise<JsonObject> {
    const asker = this.#masking(given);
    let headers = paramHeaders(definition, params.arguments);
    const send = (sent: JsonObject): Promise<JsonObject> =>
      this.#inGeneration(asker.signal, (generation) => generation.request(method, sent, asker, headers));
    const sendWithHeaders = (sent: JsonObject): Promise<JsonObject> =>
      send(sent).catch(async (error: unknown) => {
        const isMismatch = error instanceof HttpRefusal && error.isAtTheDoor && error.said?.code === HEADER_MISMATCH;
        if (!isMismatch || method !== 'tools/call') throw error;
        // The tool has changed since it was listed, and the server has refused the call before running it.
        const tools = await untilAborted(readPages(this, 'tools'), asker.signal);
        const current = paramHeaders(tools.get(String(params.name)), params.arguments);
        if (isDeepStrictEqual(current, headers)) throw error;
        headers = current;
        return send(sent);
      });
    try {
      const result = withoutHop(await inRounds(sendWithHeaders, withoutHop(params), asker));
      // A failure may quote the credential that was sent, and goes on the record as well as to the client.
      return result.isError ? this.#mask.applyWithin(result) : this.#maskedIfCoder(result);
    } catch (error) {
      throw this.#failure(error, asker.signal);
    }
  }

  async describe(signal: AbortSignal): Promise<ServerFacts> {
    try {
      return this.#maskedIfCoder(await this.#inGeneration(signal, (generation) => generation.describe(signal)));
    } catch (error) {
      throw this.#failure(error, signal);
    }
  }

  listen(
    uris: readonly string[],
    onChange: (method: string, params: JsonObject) => void,
    until: AbortSignal,
    onReady: () => void = () => {},
  ): Promise<void> {
    const hear = ({ method, params }: Incoming): void => {
      if (CHANGE.test(method)) onChange(method, withoutHop(params));
    };
    return within([until, this.#closed.signal], async ({ signal }) => {
      try {
        await this.#inGeneration(signal, (generation) => generation.listen({ uris, hear, onReady, signal }));
      } catch (error) {
        if (!signal.aborted) throw this.#failure(error, signal);
      }
    });
  }

  close(): Promise<void> {
    this.#closed.abort();
    return this.#generations.old.close();
  }

  /** Done a second time only if the server has run nothing, and turns out to have changed its generation. */
  async #inGeneration<Result>(signal: AbortSignal, work: (generation: Generation) => Promise<Result>): Promise<Result> {
    const known = this.#traits.generation;
    const generation = known ? this.#generations[known] : await this.#find(signal);
    try {
      return await work(generation);
    } catch (error) {
      if (!(error instanceof GenerationDoubt)) throw error;
      const found = await this.#find(signal).catch(() => generation);
      if (found === generation) throw error.cause;
      return work(found);
    }
  }

  #find(signal: AbortSignal): Promise<Generation> {
    this.#finding ??= findGeneration(this.#generations.new, this.#generations.old)
      .then((found) => {
        this.#traits.generation = found;
        return this.#generations[found];
      })
      .finally(() => (this.#finding = undefined));
    return untilAborted(this.#finding, signal);
  }

  #masking(asker: Asker): Asker {
    const { onProgress, log, ask } = asker;
    return {
      ...asker,
      onProgress: onProgress && ((params) => onProgress(this.#mask.applyWithin(params))),
      log: log && { level: log.level, write: (params) => log.write(this.#mask.applyWithin(params)) },
      ask: ask && ((question, signal) => ask(this.#maskedIfCoder(question), signal)),
    };
  }

  /** Coder's tools run commands in workspaces, whose environment and files hold the very token. */
  #maskedIfCoder<Value>(value: Value): Value {
    return this.#isCoder ? this.#mask.applyWithin(value) : value;
  }

  #failure(error: unknown, signal: AbortSignal): unknown {
    if (signal.aborted) return signal.reason;
    if (error instanceof GenerationDoubt) return this.#failure(error.cause, signal);
    const isAnswer = error instanceof RpcError || (error instanceof HttpRefusal && error.isAnswer);
    const said = isAnswer ? rpcErrorOf(error) : undefined;
    // These two are about this hop, and the caller would take them to be about its own.
    if (!said || said.code === HEADER_MISMATCH || said.code === UNSUPPORTED_REVISION)
      return new Error(this.#mask.apply(describeError(error)).slice(0, MAX_FAILURE_LENGTH));
    return new RpcError(
      said.code,
      this.#mask.apply(said.message).slice(0, MAX_ERROR_LENGTH),
      this.#mask.applyWithin(said.data),
    );
  }
}
