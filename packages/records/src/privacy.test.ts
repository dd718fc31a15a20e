import { expect, test } from 'vitest';
import { interception, prompt } from '../../../test/harness/records.ts';
import { withoutContent, withSecretsMasked } from './privacy.ts';

const RECORD = { ...prompt(interception()), prompt: 'Use tulip', metadata: { context: 'tulip is ours' } };

test('a secret is masked in a prompt and in its context', () => {
  expect(withSecretsMasked([RECORD], ['tulip'])).toMatchObject([
    { prompt: 'Use [masked]', metadata: { context: '[masked] is ours' } },
  ]);
});

test('without content, both are gone', () => {
  expect(withoutContent([RECORD])).toEqual([{ ...RECORD, prompt: '', metadata: {} }]);
});
