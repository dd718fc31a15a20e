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
