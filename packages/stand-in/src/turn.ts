export type Api = 'messages' | 'chat' | 'responses';

export type Json = Record<string, unknown>;

export type Part =
  | { type: 'text'; text: string }
  | { type: 'thinking'; text: string }
  | { type: 'call'; name: string; input: Json; id?: string }
  /** A search that the provider runs itself. Chat Completions has no form for one. */
  | { type: 'web_search'; query: string };

/** `input` excludes the cached tokens, whatever the API. */
export interface TurnUsage {
  input: number;
  output: number;
  cacheRead?: number;
  cacheWrite?: number;
}

/** What the model says in one reply, in no API's terms. */
export interface Turn {
  parts: Part[];
  usage?: TurnUsage;
}

/** A turn in one API's two forms. */
export interface Rendering {
  body: Json;
  events: (Json | '[DONE]')[];
}

export interface RenderContext {
  request: Json;
  usage: Required<TurnUsage>;
  /** A fresh id with the given prefix. */
  id(prefix: string): string;
}

/** Text as a stream's deltas. */
export function pieces(text: string): string[] {
  return text.match(/[\s\S]{1,12}/gu) ?? [];
}
