import type { Dialect, JsonBody, ModelRequest } from '../dialect.ts';
import { asArray, asObject, asText } from '../json/values.ts';
import { openaiErrorBody } from '../openai/error-body.ts';
import { readCompactionTurn, readInputTurn } from './input-turn.ts';
import { ResponsesObserver } from './observer.ts';

export const responsesDialect: Dialect = {
  name: 'responses',
  errorBody: openaiErrorBody,
  readRequest: (body) => readRequest(body, asObject(asArray(body.json.input).at(-1)).type === 'compaction_trigger'),
};

/** `/responses/compact`: the same wire format, with a summary for an answer. */
export const compactionDialect: Dialect = { ...responsesDialect, readRequest: (body) => readRequest(body, true) };

function readRequest({ bytes, json }: JsonBody, compacts: boolean): ModelRequest {
  return {
    model: asText(json.model),
    stream: json.stream === true,
    sessionId: undefined,
    turn: compacts ? readCompactionTurn(json.input) : readInputTurn(json.input),
    upstreamBody: bytes,
    observeRound,
  };
}

function observeRound(): ResponsesObserver {
  return new ResponsesObserver();
}
