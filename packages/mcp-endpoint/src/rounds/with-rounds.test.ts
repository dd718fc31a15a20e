import { BridgeError } from '@aibridge/bridge';
import { RpcError } from '@aibridge/mcp';
import { Vault } from '@aibridge/vault';
import { beforeEach, describe, expect, test } from 'vitest';
import { manualClock } from '../../../../test/harness/clock.ts';
import { withRounds } from './with-rounds.ts';

const FORM = { method: 'elicitation/create', params: { message: 'Colour?' } };
const ROOTS = { method: 'roots/list', params: {} };
const PAGE = { mode: 'url', message: 'Pay', url: 'https://pay.example/1' };
const YES = { action: 'accept' };
const MINUTE = 60_000;
const never = () => new AbortController().signal;
let clock;
let server;
let runs;
let denial;
let isCut;
let one;
let two;

beforeEach(() => {
  [clock, runs, denial, isCut] = [manualClock(), [], undefined, false];
  const listeners = new Map();
  const switchboard = {
    listen: async (address, receive) => listeners.set(address, receive) && (() => listeners.delete(address)),
    async send(address, message) {
      const receive = !isCut && listeners.get(address);
      if (receive) receive(JSON.parse(JSON.stringify(message)));
      return Boolean(receive);
    },
  };
  const service = {
    recheck: async () => denial,
    answer({ asker, params }) {
      runs.push({ ...asker, params });
      const stopped = new Promise((_, reject) =>
        asker.signal.addEventListener('abort', () => reject(asker.signal.reason)),
      );
      return Promise.race([
        server({ ...asker, ask: (question, signal = never()) => asker.ask(question, signal) }, params),
        stopped,
      ]);
    },
  };
  [one, two] = [1, 2].map(() => withRounds(service, { switchboard, vault: new Vault('key'), clock }));
  server = async ({ ask }) => ({ got: await ask(FORM) });
});

/** Resolves to the result or the error, whichever it is. */
function begin(replica, params = {}, { user = 'ann', serverId, method = 'tools/call', ...asker } = {}) {
  const capabilities = { elicitation: {}, roots: {} };
  return replica
    .answer({
      caller: { holder: { userId: user } },
      serverId,
      method,
      params: { name: 'paint', ...params },
      asker: { signal: never(), takesInputRequired: true, capabilities, ...asker },
    })
    .catch((error) => error);
}

async function request(...given) {
  const ended = begin(...given);
  await clock.advance(20);
  return ended;
}

const answering = ({ inputRequests, requestState }, answer = YES) => ({
  requestState,
  inputResponses: Object.fromEntries(Object.keys(inputRequests).map((key) => [key, answer])),
});
const refused = (pattern, code = -32602) => ({ code, message: expect.stringMatching(pattern) });

describe('a server that answers input_required', () => {
  beforeEach(() => {
    server = async () => ({ resultType: 'input_required', inputRequests: { colour: FORM }, requestState: 'its own' });
  });

  test('gets its own state back with the answers, by any replica, and the client never sees that state', async () => {
    const asked = await request(one);
    expect(Buffer.from(asked.requestState, 'base64url').toString()).not.toContain('its own');
    await request(two, answering(asked));
    expect(runs[1].params).toEqual({ name: 'paint', requestState: 'its own', inputResponses: { colour: YES } });
  });

  test('is not reached with a state that is changed, made up, moved or old', async () => {
    const { requestState } = await request(one);
    const changed = [`${requestState}-TAMPERED`, `${requestState}!`, requestState.slice(0, -4), 'its own', '', 7, null];
    const tries = [
      ...changed.map((state) => [{ requestState: state }]),
      [{ requestState, name: 'erase' }],
      ...[{ user: 'bob' }, { serverId: 'other' }, { method: 'prompts/get' }].map((other) => [{ requestState }, other]),
    ];
    for (const given of tries) expect(await request(two, ...given)).toMatchObject(refused(/has been changed/));
    await clock.advance(60 * MINUTE);
    expect(await request(two, { requestState })).toMatchObject(refused(/expired/));
    expect(runs).toHaveLength(1);
  });

  test('gets answers that come with no state, unless they are not objects', async () => {
    for (const inputResponses of [null, [], { colour: 12 }])
      expect(await request(one, { inputResponses })).toMatchObject(refused(/inputResponses/));
    await request(one, { inputResponses: { colour: YES } });
    expect(runs.map(({ params }) => params)).toEqual([{ name: 'paint', inputResponses: { colour: YES } }]);
  });

  test('gets no unchecked state by a request of another kind', async () => {
    await request(one, { requestState: 'made up' }, { method: 'completion/complete' });
    expect(runs[0].params).toEqual({ name: 'paint' });
  });
});

describe('a server that asks in mid-call', () => {
  test('has its questions put together, and a missing answer asked for again', async () => {
    server = async ({ ask }) => ({ got: [...(await Promise.all([ask(FORM), ask(ROOTS)])), await ask(FORM)] });
    const first = await request(one);
    expect(first.inputRequests).toEqual({ 'question-1': FORM, 'question-2': ROOTS });
    const inputResponses = { 'question-2': { roots: [] }, 'question-3': { early: true }, other: {} };
    const second = await request(two, { ...first, inputResponses });
    expect(second.inputRequests).toEqual({ 'question-1': FORM });
    const third = await request(one, answering(second));
    expect(await request(two, answering(third))).toEqual({ got: [YES, { roots: [] }, YES] });
    expect(runs).toHaveLength(1);
  });

  test('runs once, when a retry comes twice at once and again later', async () => {
    const retry = answering(await request(one));
    const both = await Promise.all([begin(one, retry), begin(two, retry)]);
    expect(both).toMatchObject([{ got: YES }, refused(/not run again/)]);
    expect(await request(two, retry)).toMatchObject(refused(/not run again/));
    expect(runs).toHaveLength(1);
  });

  test("does not get an earlier round's retry for the next, nor one with other arguments", async () => {
    server = async ({ ask }) => ({ got: [await ask(FORM), await ask(FORM)] });
    const input = { arguments: { a: 1, b: 2 } };
    const retry = answering(await request(one, input));
    expect(await request(two, { ...retry, arguments: { a: 2, b: 2 } })).toMatchObject(refused(/other arguments/));
    const second = await request(two, { ...retry, arguments: { b: 2, a: 1 } });
    expect(await request(two, { ...retry, ...input })).toMatchObject(refused(/not run again/));
    expect(await request(two, { ...answering(second), ...input })).toEqual({ got: [YES, YES] });
  });

  test("has its progress and its log, from the retry's level up, passed on in order", async () => {
    server = async ({ ask, onProgress, log }) => {
      await ask(FORM);
      for (const level of ['info', 'error']) log.write({ level });
      onProgress({ progress: 1 });
      return {};
    };
    const heard = [];
    const wants = (level) => ({
      onProgress: (note) => heard.push(note),
      log: { level, write: (note) => heard.push(note) },
    });
    await request(two, answering(await request(one, {}, wants('debug'))), wants('warning'));
    expect(heard).toEqual([{ level: 'error' }, { progress: 1 }]);
  });

  test.each([new RpcError(-32001, 'No.', { why: 1 }), new BridgeError(503, 'recording_unavailable', 'No.')])(
    'has its error $code passed on',
    async (error) => {
      server = ({ ask }) => ask(FORM).then(() => Promise.reject(error));
      expect(await request(two, answering(await request(one)))).toEqual(error);
    },
  );

  test('is cancelled with the retry, and not by the end of the first request', async () => {
    server = ({ ask }) => ask(FORM).then(() => new Promise(() => {}));
    const [first, second] = [new AbortController(), new AbortController()];
    const asked = await request(one, {}, { signal: first.signal });
    first.abort();
    const retry = begin(two, answering(asked), { signal: second.signal });
    await clock.advance(5 * MINUTE);
    expect(runs[0].signal.aborted).toBe(false);
    second.abort();
    await Promise.all([retry, clock.advance(0)]);
    expect(runs[0].signal.aborted).toBe(true);
  });

  test('has its result kept for the retry if it stops waiting for the answer', async () => {
    const patience = new AbortController();
    server = ({ ask }) => ask(FORM, patience.signal).catch(() => ({ gaveUp: true }));
    const asked = await request(one);
    patience.abort();
    await clock.advance(MINUTE);
    expect(await request(two, answering(asked))).toEqual({ gaveUp: true });
  });

  test('is cancelled, and gets no answer, once the rules forbid the call', async () => {
    const asked = await request(one);
    denial = { message: 'You may not.' };
    expect(await request(two, answering(asked))).toEqual({
      isError: true,
      content: [{ type: 'text', text: 'You may not.' }],
    });
    expect(runs[0].signal.aborted).toBe(true);
  });

  test('is cancelled after 15 minutes without a retry, and nothing is left of it', async () => {
    const asked = await request(one);
    await clock.advance(15 * MINUTE - 1);
    expect(runs[0].signal.aborted).toBe(false);
    await clock.advance(MINUTE + 1);
    expect([runs[0].signal.aborted, clock.pendingTimers()]).toEqual([true, 0]);
    expect(await request(two, answering(asked))).toMatchObject(refused(/expired/));
  });

  test('is cancelled when its replica shuts down, and the retry is told', async () => {
    const asked = await request(one);
    await one.close();
    expect(runs[0].signal.reason.code).toBe('shutting_down');
    expect(await request(two, answering(asked))).toMatchObject(refused(/replica .* has stopped/, -32603));
    expect(await request(one)).toMatchObject({ code: 'shutting_down' });
  });

  test('is cancelled, and the retry ends, when the two replicas lose each other', async () => {
    server = ({ ask }) => ask(FORM).then(() => new Promise(() => {}));
    const retry = begin(two, answering(await request(one)));
    await clock.advance(0);
    isCut = true;
    await clock.advance(15_000);
    expect([await retry, runs[0].signal.aborted]).toMatchObject([refused(/cannot be reached/, -32603), true]);
  });

  test("loses a user's oldest call to their 33rd, and is refused its question when the replica has 1,000", async () => {
    await request(one, {}, { user: 'bob' });
    for (let count = 0; count < 33; count++) await request(one);
    expect(runs.flatMap(({ signal }, at) => (signal.aborted ? at : []))).toEqual([1]);
    expect(runs[1].signal.reason.outcome).toBe('unanswered');
    for (let user = 33; user < 1000; user++) void begin(one, {}, { user: `user ${user}` });
    expect(await request(one, {}, { user: 'eve' })).toMatchObject(refused(/1000 calls/, -32603));
  });
});

describe('a server that wants a page opened first', () => {
  const canOpen = { capabilities: { elicitation: { url: {} } } };
  beforeEach(() => {
    const elicitations = [{ ...PAGE, elicitationId: '1' }];
    server = async () =>
      runs.length > 1 ? { paid: true } : Promise.reject(new RpcError(-32042, 'Pay', { elicitations }));
  });

  test('is called again once the user has agreed, and not if they decline', async () => {
    const asked = await request(one, {}, canOpen);
    expect(Object.values(asked.inputRequests)).toEqual([{ method: 'elicitation/create', params: PAGE }]);
    expect(await request(two, answering(asked, { action: 'decline' }), canOpen)).toMatchObject({ isError: true });
    expect(await request(two, answering(asked), canOpen)).toEqual({ paid: true });
    expect(runs.map(({ params }) => params)).toEqual([{ name: 'paint' }, { name: 'paint' }]);
  });

  test('has its page named in words to a client that cannot open one', async () => {
    expect((await request(one)).content[0].text).toContain('Pay https://pay.example/1');
  });
});
