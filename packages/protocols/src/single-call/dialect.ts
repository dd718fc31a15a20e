import type { Dialect, ModelRequest } from '../dialect.ts';
import { asText, type JsonObject } from '../json/values.ts';
import { openaiErrorBody } from '../openai/error-body.ts';
import { type Meter, SingleCallObserver } from './observer.ts';

/** What differs between such calls. It must hold no reference to the parsed body. */
export interface SingleCall extends Pick<ModelRequest, 'maxOutputTokens' | 'refersTo'> {
  /** The text to record. A program wrote it, so it is nobody's prompt. */
  context: string;
  stream?: boolean;
  sessionId?: string | undefined;
  meter: Meter;
}

/** For a route of OpenAI's that costs money but holds no conversation, and so gets no injected tools. */
export function singleCallDialect(name: Dialect['name'], read: (json: JsonObject) => SingleCall): Dialect {
  return {
    name,
    errorBody: openaiErrorBody,
    readRequest({ bytes, json }) {
      const { context, stream = false, sessionId, meter, maxOutputTokens, refersTo = [] } = read(json);
      return {
        model: asText(json.model),
        otherModels: [],
        maxOutputTokens,
        stream,
        sessionId,
        turn: { prompt: undefined, context, attachments: 0, answeredCallId: undefined },
        refersTo,
        upstreamBody: bytes,
        observeRound: () => new SingleCallObserver(meter),
      };
    },
  };
}
