import { asObject, asText, type JsonObject } from '@aibridge/protocols';

export const NEW_REVISIONS = ['2026-07-28'];
export const NEWEST_OLD_REVISION = '2025-11-25';
/** The only one with batches, and that of a request which names none. */
export const FIRST_REVISION = '2025-03-26';
export const OLD_REVISIONS = [NEWEST_OLD_REVISION, '2025-06-18', FIRST_REVISION];

export const SERVER_INFO = { name: 'aibridge', version: '1' };

/** These run on a server, and are under the limits of calls. */
export const CALLS = ['tools/call', 'prompts/get', 'resources/read'];
export const LIST_METHODS = ['tools/list', 'prompts/list', 'resources/list', 'resources/templates/list'];
export const SERVICE_METHODS = [...CALLS, ...LIST_METHODS, 'completion/complete'];

const MAX_NAME_LENGTH = 100;

export type RequestId = string | number;

export interface RpcRequest {
  id: RequestId;
  method: string;
  params?: JsonObject | undefined;
}

export function readClientInfo(info: unknown): { name: string | undefined; version: string | undefined } {
  const short = (text: unknown): string | undefined => asText(text)?.slice(0, MAX_NAME_LENGTH).toWellFormed();
  return { name: short(asObject(info).name), version: short(asObject(info).version) };
}

const ASKABLE = { elicitation: ['form', 'url'], sampling: ['context', 'tools'], roots: [] };

/** What a client can be asked, without any text of its own. A change of its roots is not passed on, so none is promised. */
export function readCapabilities(declared: unknown): JsonObject {
  const has = (holder: unknown, name: string): boolean => Boolean(asObject(holder)[name]);
  const kinds = Object.entries(ASKABLE).filter(([kind]) => has(declared, kind));
  return Object.fromEntries(
    kinds.map(([kind, parts]) => {
      const given = parts.filter((part) => has(asObject(declared)[kind], part));
      return [kind, Object.fromEntries(given.map((part) => [part, {}]))];
    }),
  );
}

/** Without what is meant for this hop alone. The gateway offers no tasks, so a call that asks for one just runs. */
export function paramsToPass({ _meta, task: _, ...params }: JsonObject = {}): JsonObject {
  const isOfHop = (key: string): boolean => key === 'progressToken' || key.startsWith('io.modelcontextprotocol/');
  const kept = Object.entries(asObject(_meta)).filter(([key]) => !isOfHop(key));
  return kept.length > 0 ? { ...params, _meta: Object.fromEntries(kept) } : params;
}
