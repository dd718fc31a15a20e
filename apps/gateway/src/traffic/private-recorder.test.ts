import { expect, test } from 'vitest';
import { interception, prompt } from '../../../../test/harness/records.ts';
import { privateRecorder } from './private-recorder.ts';

const SECRETS = { adminKey: 'the-key-of-the-admin', encryptionKey: 'the-key-that-encrypts' };
const LISTS = {
  providers: [{ key: ['the-key-of-a-provider', 'none'] }, { accessKeySecret: 'the-secret-of-a-cloud' }],
  mcpServers: [{ token: 'the-token-of-a-server' }],
};
const TYPED = `none of the-key-of-the-admin the-key-that-encrypts the-key-of-a-provider the-secret-of-a-cloud the-token-of-a-server`;

test.each([
  ['full', TYPED],
  ['masked', `none of${' [masked]'.repeat(5)}`],
  ['none', ''],
])(
  'with record_content %s, a prompt that quotes every configured secret is passed on as %j',
  async (recordContent, kept) => {
    const passed = [];
    const recorder = privateRecorder({ record: (...call) => passed.push(call) }, { ...SECRETS, recordContent }, LISTS);
    await recorder.record([{ ...prompt(interception()), prompt: TYPED }], 'before');
    expect(passed).toMatchObject([[[{ prompt: kept }], 'before']]);
  },
);

test('the name in a call that was turned away is masked like its input', async () => {
  const passed = [];
  const recorder = privateRecorder({ record: (records) => passed.push(...records) }, SECRETS, LISTS);
  const call = { kind: 'tool_usage', tool: SECRETS.adminKey, input: '{}', metadata: { denial: 'not_found' } };
  await recorder.record([call], 'before');
  expect(passed).toMatchObject([{ tool: '[masked]' }]);
});

test('a short secret is masked unless it is a word, and so is one in the environment', async () => {
  const passed = [];
  const settings = { databaseUrl: 'postgres://app:postgres@db/app', redisUrl: 'redis://:tulip-42@cache' };
  const recorder = privateRecorder({ record: (records) => passed.push(...records) }, settings, LISTS, {
    PGPASSWORD: 'daisy-77',
  });
  await recorder.record([{ ...prompt(interception()), prompt: 'postgres tulip-42 daisy-77' }], 'before');
  expect(passed).toMatchObject([{ prompt: 'postgres [masked] [masked]' }]);
});
