import { frame, render, startStandIn } from '@aibridge/stand-in';
import { cleanUp } from './processes.ts';

export const PROVIDER_KEY = 'provider-key-of-the-tests';
/** Further keys that the stand-in takes. */
export const POOL_KEYS = [1, 2, 3, 4].map((number) => `${PROVIDER_KEY}-${number}`);

export const keyOf = ({ headers }) => headers['x-api-key'] ?? headers.authorization?.replace('Bearer ', '');

export const says = (text) => ({ parts: [{ type: 'text', text }] });

/** The stand-in provider. A test sets `answer`, and finds every request in `calls`. */
export async function startUpstream() {
  const upstream = {
    reset() {
      upstream.calls = [];
      upstream.answer = () => says('Hello.');
    },
  };
  upstream.reset();
  const server = await startStandIn({
    key: [PROVIDER_KEY, ...POOL_KEYS],
    onCall(call) {
      upstream.calls.push(call);
      call.response.on('close', () => {
        call.cancelled = !call.response.writableFinished;
      });
    },
    answer: (call) => upstream.answer(call),
  });
  cleanUp(server.close);
  return Object.assign(upstream, { url: server.url });
}

export function sendJson({ response }, body, status = 200, headers = {}) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers });
  response.end(typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
}

export function openStream({ response }, headers = {}) {
  response.writeHead(200, { 'content-type': 'text/event-stream', ...headers }).flushHeaders();
  return response;
}

/** The frames that would stream this turn in answer to this call. */
export const framesOf = ({ api, body }, turn) => render(api, turn, body).events.map(frame);

/** Sends text in pieces of `size` bytes, each in a write of its own. */
export async function trickle(call, text, size) {
  const response = openStream(call);
  for (let rest = Buffer.from(text); rest.length > 0; rest = rest.subarray(size)) {
    await new Promise((done) => response.write(rest.subarray(0, size), () => setImmediate(done)));
  }
  response.end();
}

/** An answer that streams all but the last three events and waits. `finish()` sends the rest. */
export function pausedAnswer(turn = says('A reply that is long enough for several deltas.')) {
  const paused = (call) => {
    const frames = framesOf(call, turn);
    const response = openStream(call);
    response.write(frames.slice(0, -3).join(''));
    paused.finish = () => response.end(frames.slice(-3).join(''));
    paused.response = response;
  };
  return paused;
}
