import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { API_NAMES, APIS, eventsOf, post } from './apis.ts';
import { until } from './processes.ts';
import { framesOf, openStream, says } from './upstream.ts';

const CLIENTS = 6;

/** Streams a reply over about a quarter of a second, with token counts that differ from one request to the next. */
export async function pacedAnswer(call) {
  const serial = Number(/Request (\d+)/.exec(call.raw)?.[1] ?? 0);
  const response = openStream(call);
  for (const frame of framesOf(call, {
    ...says('A reply in a few pieces.'),
    usage: { input: 100 + serial, output: 1 + (serial % 50) },
  })) {
    if (!response.destroyed) response.write(frame);
    await sleep(30);
  }
  response.end();
}

let serial = 0;

/** One streamed request, and what its client saw of it. */
export async function observe(target, key, api = API_NAMES[serial % 3]) {
  const seen = { prompt: `Request ${++serial}`, finished: false };
  const options = { stream: true, ...(api === 'chat' && { stream_options: { include_usage: true } }) };
  let text = '';
  try {
    const { status, headers, body } = await post(target, api, key, APIS[api].request(seen.prompt, options));
    Object.assign(seen, { status, id: headers.get('x-aibridge-interception-id'), replica: headers.get('x-replica') });
    for await (const chunk of body.pipeThrough(new TextDecoderStream())) text += chunk;
  } catch (error) {
    seen.error = error.message;
  }
  if (!APIS[api].terminal.test(text)) return { ...seen, text: text.slice(-200) };
  const usage = eventsOf(text)
    .map((event) => event.usage ?? event.response?.usage)
    .findLast(Boolean);
  return {
    ...seen,
    finished: true,
    tokens: [usage.input_tokens ?? usage.prompt_tokens, usage.output_tokens ?? usage.completion_tokens],
  };
}

/** Clients that each send one request after another, until they are stopped. */
export function steadyTraffic(target, key) {
  const results = [];
  let running = true;
  const clients = Array.from({ length: CLIENTS }, async () => {
    while (running) {
      results.push(await observe(target, key));
      if (!results.at(-1).finished) await sleep(50);
    }
  });
  return {
    /** Waits for this many more requests to end. */
    more(count = 20) {
      const wanted = results.length + count;
      return until(`${count} more requests`, () => results.length >= wanted, 60_000);
    },
    async stop() {
      running = false;
      await Promise.all(clients);
      return results;
    },
  };
}

/** Promises 1 and 2, and that the spend of budgets is the cost of the records. */
export async function expectAllOnRecord({ sql, upstream, replicas }, results) {
  const finished = results.filter((one) => one.finished);
  const stored = () =>
    sql(
      `select i.id, i.status, array[t.input_tokens, t.output_tokens]::int[] tokens, p.prompt from aibridge_interceptions i
       join aibridge_token_usages t on t.interception_id = i.id join aibridge_user_prompts p on p.interception_id = i.id
       where i.id = any($1) order by i.id`,
      [finished.map(({ id }) => id)],
    );
  await until(
    'every finished response',
    async () => (await stored()).filter(({ status }) => status === 'completed').length >= finished.length,
    60_000,
  );
  await until(
    'an empty queue',
    async () => (await replicas.find(({ running }) => running).metrics()).value('queue_depth') === 0,
    60_000,
  );
  const expected = finished.map(({ id, tokens, prompt }) => ({ id, status: 'completed', tokens, prompt }));
  expect(finished.length).toBeGreaterThan(0);
  expect(await stored()).toEqual(expected.sort((a, b) => (a.id < b.id ? -1 : 1)));

  const called = upstream.calls.map(({ raw }) => /Request \d+/.exec(raw)[0]);
  expect(await sql('select unnest($1::text[]) except select prompt from aibridge_user_prompts', [called])).toEqual([]);
  const [totals] = await sql(`select (select sum(cost_micros) from aibridge_token_usages) cost,
    (select sum(micros) from aibridge_spend where period = 'month' and subject like 'user:%') spend`);
  expect(totals.spend).toBe(totals.cost);
}
