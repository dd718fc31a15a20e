import { randomUUID } from 'node:crypto';
import { asObject, isObject, type JsonObject } from '@aibridge/protocols';
import { pause, systemClock, untilAborted } from '@aibridge/runtime';
import type { Asker, Question } from '../link.ts';
import { mayAsk } from './asking.ts';

const MAX_ROUNDS = 16;
const MAX_QUESTIONS = 32;
/** Before a round that only brings the server's state back to it. */
const PACE_MS = 250;

/** Repeats a request for as long as the server answers `input_required`, unless the asker does that itself. */
export async function inRounds(
  send: (params: JsonObject) => Promise<JsonObject>,
  first: JsonObject,
  asker: Asker,
): Promise<JsonObject> {
  const { inputResponses: _answers, requestState: _state, ...original } = first;
  let params = first;
  for (let round = 1; ; round++) {
    const whole = await send(params);
    const { resultType = 'complete', ...result } = whole;
    if (resultType === 'complete') return result;
    if (resultType !== 'input_required')
      throw new Error(`its result is of a type that the gateway does not know: ${JSON.stringify(resultType)}`);
    const questions = questionsOf(result, asker);
    if (asker.takesInputRequired) return whole;
    if (round === MAX_ROUNDS) throw new Error(`it still wants more input after ${MAX_ROUNDS} rounds`);

    const answers: [string, JsonObject][] = [];
    for (const [key, question] of questions) answers.push([key, await answerTo(question, asker)]);
    if (answers.length === 0) await pause(systemClock, PACE_MS, asker.signal);
    params = {
      ...original,
      ...(answers.length > 0 && { inputResponses: Object.fromEntries(answers) }),
      ...(result.requestState !== undefined && { requestState: result.requestState }),
    };
  }
}

function questionsOf({ inputRequests, requestState }: JsonObject, asker: Asker): [string, Question][] {
  const entries = Object.entries(asObject(inputRequests));
  if (entries.length === 0 && typeof requestState !== 'string')
    throw new Error('it wants more input, and does not say what');
  if (entries.length > MAX_QUESTIONS) throw new Error(`it asks more than ${MAX_QUESTIONS} questions at once`);
  return entries.map(([key, entry]) => {
    const { method, params } = asObject(entry);
    const question = { method: String(method), params: isObject(params) ? params : undefined };
    if (!asker.ask && !asker.takesInputRequired)
      throw new Error(`it has a question for the user (${question.method}), who cannot be asked during this call`);
    if (!mayAsk(question, asker.capabilities))
      throw new Error(`it has a question (${question.method}) of a kind that this client has not declared`);
    return [key, question];
  });
}

async function answerTo({ method, params }: Question, { ask, signal }: Asker): Promise<JsonObject> {
  // The older revisions require this id, which the newer one has dropped.
  const question = { method, params: params?.mode === 'url' ? { elicitationId: randomUUID(), ...params } : params };
  try {
    return asObject(ask && (await untilAborted(ask(question, signal), signal)));
  } catch (error) {
    throw new Error(`the client did not answer its question (${method})`, { cause: error });
  }
}
