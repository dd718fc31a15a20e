import type { JsonObject } from './values.ts';

/** A JSON document, as it was written and as it reads. */
export interface JsonBody {
  readonly bytes: Buffer;
  readonly json: JsonObject;
}
