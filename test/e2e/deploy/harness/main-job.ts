import { expect } from 'vitest';
import { APIS } from '../../../harness/apis.ts';
import { until } from '../../../harness/processes.ts';

/**
 * What any installation is for: a new user's streamed request is answered and recorded, and the dashboard is served.
 * `aibridge(...args)` runs that installation's command, and gives its output.
 */
export async function expectTheMainJob(url, aibridge) {
  await aibridge('users', 'create', 'alice');
  const key = (await aibridge('keys', 'create', 'alice')).trim();
  const { client, request, ask } = APIS.messages;
  expect((await ask(client(url, key), request('Is it installed?'), true)).text).toBe('Hello.');

  const record = await until('the record', async () =>
    JSON.parse(await aibridge('interceptions', 'list', '--json')).results.find(({ status }) => status === 'completed'),
  );
  expect(record.user_prompts).toMatchObject([{ prompt: 'Is it installed?' }]);
  expect(record.token_usages[0].output_tokens).toBeGreaterThan(0);

  const page = await fetch(url);
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await page.text());
  const asset = await fetch(new URL(script, page.url));
  expect([asset.status, asset.headers.get('content-type')]).toEqual([200, expect.stringContaining('javascript')]);
  return key;
}
