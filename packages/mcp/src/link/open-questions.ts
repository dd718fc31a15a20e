import type { JsonObject } from '@aibridge/protocols';
import { untilAborted } from '@aibridge/runtime';
import { type Asker, INTERNAL_ERROR, METHOD_NOT_FOUND, type Question, RpcError } from '../link.ts';
import { mayAsk } from './asking.ts';
import { withoutHop } from './messages.ts';
import { within } from './signals.ts';

const MAX_OPEN = 64;

/** The requests that a server has made in one session, until each is answered or withdrawn. */
export class OpenQuestions {
  readonly #reply: (message: JsonObject) => Promise<void>;
  readonly #open = new Map<unknown, AbortController>();

  constructor(reply: (message: JsonObject) => Promise<void>) {
    this.#reply = reply;
  }

  /** `call` is the one that the question belongs to, if that is known. Past the bound, a question is dropped. */
  async answer(id: string | number, question: Question, call: Asker | undefined): Promise<void> {
    if (this.#open.has(id) || this.#open.size >= MAX_OPEN) return;
    const withdrawn = new AbortController();
    this.#open.set(id, withdrawn);
    const answer = await put(question, call, withdrawn.signal).then(
      (result) => ({ result }),
      (error: unknown) => {
        const { code, message, data } =
          error instanceof RpcError ? error : new RpcError(INTERNAL_ERROR, 'The client did not answer.');
        return { error: { code, message, data } };
      },
    );
    if (!withdrawn.signal.aborted) await this.#reply({ id, ...answer });
    this.#open.delete(id);
  }

  withdraw(id: unknown): void {
    this.#open.get(id)?.abort(new Error('The server has withdrawn its question.'));
  }
}

async function put({ method, params }: Question, call: Asker | undefined, withdrawn: AbortSignal): Promise<JsonObject> {
  if (method === 'ping') return {};
  if (!call)
    throw new RpcError(INTERNAL_ERROR, 'The gateway cannot tell which call this question is for. Try the call again.');
  const { ask } = call;
  const question = { method, params: params && withoutHop(params) };
  if (!ask || !mayAsk(question, call.capabilities))
    throw new RpcError(METHOD_NOT_FOUND, `The client cannot be asked for ${method}.`);
  return within([call.signal, withdrawn], ({ signal }) => untilAborted(ask(question, signal), signal));
}
