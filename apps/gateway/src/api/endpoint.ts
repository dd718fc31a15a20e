import { BridgeError } from '@aibridge/bridge';
import type { z } from 'zod';
import type { ApiContext, Caller } from './caller.ts';

export interface Call<Input> extends ApiContext {
  caller: Caller;
  input: Input;
}

/** One route of the management API. */
export interface Endpoint<Input = unknown> {
  method: 'get' | 'post' | 'put' | 'patch' | 'delete';
  path: string;
  /** Validates the path's parameters together with the body, or with the query of a GET or a DELETE. */
  input: z.ZodType<Input>;
  status: 200 | 201 | 204;
  handle(call: Call<Input>): Promise<unknown>;
}

/** Infers the handler's input from the schema. */
export function endpoint<Input>(definition: Endpoint<Input>): Endpoint {
  return definition;
}

export function notFound(what: string): BridgeError {
  return new BridgeError(404, 'not_found', `There is no ${what}.`);
}
