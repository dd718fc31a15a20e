import { expect, test } from 'vitest';
import { Network } from './network.ts';

test.each([
  ['', 'https://api.example.com', false],
  ['*', 'https://api.example.com', true],
  ['other.org, Example.com', 'https://api.example.com', true],
  ['.example.com', 'https://example.com', true],
  ['*.example.com', 'https://api.example.com', true],
  ['example.com', 'https://notexample.com', false],
  ['example.com:443', 'https://example.com', true],
  ['example.com:8443', 'https://example.com', false],
  ['10.0.0.0/8', 'https://10.1.2.3', true],
  ['10.0.0.0/8', 'https://11.1.2.3', false],
  ['::1', 'https://[::1]:8443', true],
  ['fd00::/8', 'https://[fd00::5]', true],
])('NO_PROXY %j exempts %s: %s', (noProxy, url, isExempt) => {
  expect(new Network({ httpsProxy: 'http://proxy', noProxy }).proxyFor(new URL(url))).toBe(
    isExempt ? undefined : 'http://proxy',
  );
});
