import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { ENCODINGS, fill, leaks, PREFIXES, pemEdge } from '../../../../test/harness/secret-samples.ts';
import { maskText } from './mask-text.ts';

const BODY = fill('<b64>\n<b64>\n<b64>\n<a10>==');
const KEY = `${pemEdge('BEGIN')}\n${BODY}\n${pemEdge('END')}`;
const PATH = '/home/alice/work/payments/src/main/java/com/example/Billing/security/keys';

describe.each([
  ['whole', KEY],
  ['without its footer', `${pemEdge('BEGIN')}\n${BODY}`],
  ['cut in a line', KEY.slice(0, 130)],
  ['cut at the start of a line', `${KEY.slice(0, 97)}x9ZqB`],
  ['without its start', KEY.slice(60)],
  ['encrypted', KEY.replace('\n', fill('\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,<h32>\n\n'))],
  ['on one line', KEY.replaceAll('\n', ' ')],
  ['in base64', btoa(KEY)],
  ['in lines of base64', btoa(KEY).replace(/.{76}/g, '$&\n')],
])('a private key %s', (_, key) => {
  test('is masked, and the lines around it are kept', () => {
    expect(maskText(`See\n${key}\n${PATH}\nthanks`)).toBe(`See\n[masked]\n${PATH}\nthanks`);
  });

  test.each(Object.entries({ ...PREFIXES, ...ENCODINGS }))('is masked in %s', (_, wrap) => {
    expect(leaks(maskText(wrap(key)), key.includes('-----') ? BODY : key)).toBe(false);
  });
});

test('the numbers of its lines, and the quotes of a string in code, are kept', () => {
  expect(maskText(PREFIXES["an agent's numbers"](KEY))).toBe(
    [98, 99, 100, 101, 102, 103].map((line) => `${line}→[masked]`).join('\n'),
  );
  const code = (lines) => lines.map((line) => `"${line}\\n"`).join(' +\n  ');
  expect(maskText(code(KEY.split('\n')))).toBe(code(Array(6).fill('[masked]')));
});

test.each([
  ['rsa', { modulusLength: 1024 }, 'pkcs1'],
  ['rsa', { modulusLength: 1024 }, 'pkcs8'],
  ['ec', { namedCurve: 'P-256' }, 'sec1'],
  ['ec', { namedCurve: 'P-384' }, 'pkcs8'],
  ['ed25519', {}, 'pkcs8'],
])('a key of %s %j in %s is known with no header or footer, and its public key is kept', (kind, options, type) => {
  const { privateKey, publicKey } = generateKeyPairSync(kind, options);
  const shared = publicKey.export({ type: 'spki', format: 'pem' });
  expect(maskText(`${privateKey.export({ type, format: 'der' }).toString('base64')}\n${shared}`)).toBe(
    `[masked]\n${shared}`,
  );
});

test.each([
  `It has ${pemEdge('BEGIN')} and fails. Now delete the logs.`,
  fill(`grep -rl -- "PRIVATE KEY-----" ${PATH} && docker pull app@sha256:<h64>`),
  fill(`${pemEdge('BEGIN')}\n${PATH}\n<h64>\n"integrity": "sha512-<b86>=="`),
])('a mention of a header masks nothing: %j', (text) => {
  expect(maskText(text)).toBe(text);
});

test('a certificate beside a key is kept', () => {
  const certificate = KEY.replaceAll('RSA PRIVATE KEY', 'CERTIFICATE');
  expect(maskText(`${certificate}\n${KEY}\n${certificate}`)).toBe(`${certificate}\n[masked]\n${certificate}`);
});
