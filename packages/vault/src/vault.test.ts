import { expect, test } from 'vitest';
import { Vault } from './vault.ts';

const vault = new Vault('the encryption key of the tests');

test('a value opens only under its own key and binding, and not once a byte has changed', () => {
  const sealed = vault.seal('Grüße', ['of', 'ada']);
  expect(vault.open(sealed, ['of', 'ada'])).toBe('Grüße');
  expect([vault.open(sealed, ['of', 'bo']), new Vault('another').open(sealed, ['of', 'ada'])]).toEqual([
    undefined,
    undefined,
  ]);
  const damaged = [...sealed.keys()].flatMap((at) => [
    sealed.subarray(0, at),
    sealed.map((byte, i) => byte ^ +(i === at)),
  ]);
  expect(damaged.filter((bytes) => vault.open(bytes, ['of', 'ada']) !== undefined)).toEqual([]);
});

test('what release 0.1.0 sealed and digested is still read the same', () => {
  expect([
    vault.open(Buffer.from('ASii3BggEZVlc3nfa5AOEQw0Xn8em1P6QglDM3vtINkAC5ly', 'base64'), ['of', 'ada']),
    vault.digest('fingerprint'),
  ]).toEqual(['Grüße', 'oXImo-aB9xxVovNLRD3E22IN']);
});
