import { beforeAll, expect, test } from 'vitest';
import { BridgeError } from '../../apps/cli/dist/library.js';
import { APIS, post } from '../harness/apis.ts';
import { mountBridge } from '../harness/bridge.ts';
import { startUpstream } from '../harness/upstream.ts';

const WAIT = { 'retry-after': '5' };
const REFUSALS = {
  invalid_api_key: [401, {}],
  budget_spent: [403, {}],
  budget_held: [403, { ...WAIT, 'x-should-retry': 'true' }],
  rate_limit: [429, WAIT],
};

let bridge;
beforeAll(async () => {
  bridge = await mountBridge(await startUpstream(), {
    authenticate({ headers: { 'x-refuse': code } }) {
      const [status, headers] = REFUSALS[code];
      throw new BridgeError(status, code, 'Our sentence.', { headers });
    },
  });
});

test.each([
  ['curl/8', [401, 403, 403, 429]],
  ['OpenAI/JS 6', [401, 403, 403, 429]],
  ['claude-cli/2.1', [401, 400, 403, 429]],
  ['codex_exec/0.177', [401, 400, 409, 409]],
  ['copilot/1', [401, 400, 429, 429]],
  ['OpenAI/JS 5', [400, 400, 429, 429], { 'x-initiator': 'user' }],
  ['opencode/1', [401, 403, 429, 429]],
])(
  '%s gets the statuses %j, with the same code, sentence and advice on retrying',
  async (userAgent, statuses, more = {}) => {
    for (const [at, code] of Object.keys(REFUSALS).entries()) {
      const headers = { 'user-agent': userAgent, 'x-refuse': code, ...more };
      const response = await post(bridge, 'chat', 'a key', APIS.chat.request('Hi'), { headers });
      expect([response.status, (await response.json()).error]).toMatchObject([
        statuses[at],
        { code, message: 'Our sentence.' },
      ]);
      expect(response.headers.get('x-should-retry')).toBe(['false', 'false', 'true', null][at]);
      expect(response.headers.get('retry-after')).toBe([null, null, '5', '5'][at]);
    }
  },
);
