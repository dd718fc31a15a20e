import { BridgeError } from '@aibridge/bridge';
import type { Caller } from '@aibridge/identity';
import type { Queryable } from '@aibridge/store';
import { z } from 'zod';
import type { ApiContext } from './caller.ts';

export interface Call<Input> extends Omit<ApiContext, 'database'> {
  /** For a change, the transaction in which it is also logged. */
  database: Queryable;
  caller: Caller;
  input: Input;
  /** The endpoint's id. */
  action: string;
  method: Endpoint['method'];
  setHeader(name: string, value: string): void;
}

/** A result that is sent as it is made. */
export interface Download {
  type: string;
  filename: string;
  chunks: AsyncIterable<string>;
}

/** One route of the management API. Its entry in the OpenAPI description is made from this. */
export interface Endpoint<Input = unknown, Output = unknown> {
  /** The operation's id, which also names it in the log of changes. */
  id: string;
  summary: string;
  method: 'get' | 'post' | 'put' | 'patch' | 'delete';
  path: string;
  /** Its last parameter may hold slashes, as models' names do. */
  takesSlashes?: boolean;
  /** `self`: anyone, for their own. `read`: auditors and admins. `change`: admins. */
  access: 'self' | 'read' | 'change';
  /** Validates the path's parameters together with the body, or with the query of a GET or a DELETE. */
  input: z.ZodType<Input>;
  /** For a field of the body that is named as a parameter of the path is: its name in `input`. */
  fromBody?: Readonly<Record<string, string>>;
  /** Without one, or if it is optional and there is none, the answer is 204. */
  output?: z.ZodType<Output>;
  creates?: boolean;
  /** It answers with a `Download` in one of these types. */
  downloads?: readonly string[];
  /** It reads the roll-ups, which are brought up to date first. */
  readsRollUps?: boolean;
  /** It is slow or works outside of Postgres, so it gets no transaction. */
  standsAlone?: boolean;
  /** What the log of changes gets beside the input. */
  alsoLogged?(result: NoInfer<Output>): object;
  handle(call: Call<Input>): Promise<NoInfer<Output> | Download>;
}

/** Infers the handler's input and output from the schemas. */
export function endpoint<Input, Output = void>(definition: Endpoint<Input, Output>): Endpoint {
  return definition;
}

export const NO_INPUT = z.strictObject({});

export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<{ results: Item[] }> {
  return z.object({ results: z.array(item) });
}

export function notFound(what: string): BridgeError {
  return new BridgeError(404, 'not_found', `There is no ${what}.`);
}
