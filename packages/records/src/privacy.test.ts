import { expect, test } from 'vitest';
import { maskText } from './masking/mask-text.ts';

const filler = (length: number) => 'Ab1'.repeat(length).slice(0, length);
const pem = (edge: string) => `-----${edge} RSA PRIVATE KEY-----`;

test.each([
  `aib_${'0f'.repeat(24)}`,
  `sk-ant-api03-${filler(40)}_-x`,
  `sk-proj-${filler(60)}`,
  `sk-${filler(48)}`,
  `AKIA${'A1'.repeat(8)}`,
  `ABSK${filler(80)}==`,
  `AIza${filler(35)}`,
  `ghp_${filler(36)}`,
  `github_pat_${filler(22)}_${filler(59)}`,
  `${filler(52)}JQQJ99${filler(26)}`,
  `${pem('BEGIN')}\nProc-Type: 4,ENCRYPTED\n\n${filler(64)}\n${filler(9)}=\n${pem('END')}`,
])('%s is masked in text, and in JSON, which stays JSON', (secret) => {
  expect(maskText(`Use ${secret}, then`)).toBe('Use [masked], then');
  expect(JSON.parse(maskText(JSON.stringify({ file: `KEY=${secret}\n${secret}` })))).toEqual({
    file: 'KEY=[masked]\n[masked]',
  });
});

test('so are a named cloud secret, a private key that was cut, and a secret that is given', () => {
  expect(maskText(`AWS_SECRET_ACCESS_KEY="${filler(40)}" ours ${pem('BEGIN')}\n${filler(30)}`, ['ours'])).toBe(
    'AWS_SECRET_ACCESS_KEY="[masked]" [masked] [masked]',
  );
});

test.each([
  'a task-with-a-long-name-that-goes-on-and-on',
  `disk-${filler(40)}`,
  'sk-ant-...',
  '3f786850e387550fdab836ed7e6dc881de23001b',
])('%s is left alone', (text) => {
  expect(maskText(text)).toBe(text);
});

test.each(['> ', '# ', '  2→', '" +\n"'])(
  'the lines of a private key are masked after %j, and without its start',
  (lead) => {
    const lines = [pem('BEGIN'), filler(64), filler(64), pem('END')].map((line) => lead + line);
    for (const text of [lines.join('\n'), lines.slice(1).join('\n')]) {
      expect(maskText(text)).not.toContain('Ab1');
      expect(JSON.parse(maskText(JSON.stringify(text)))).not.toContain('Ab1');
    }
  },
);

test('words after the start of a private key are kept', () => {
  expect(maskText(`It has ${pem('BEGIN')} and fails. Now delete the logs.`)).toBe(
    'It has [masked] and fails. Now delete the logs.',
  );
});

test('a token is masked in a URL, and a named secret in an aligned file', () => {
  expect(maskText(`Bearer%20ghp_${filler(36)} aws_secret_access_key            = ${filler(40)}`)).not.toContain('Ab1');
});
