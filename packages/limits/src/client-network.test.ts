import { expect, test } from 'vitest';
import { clientNetwork } from './client-network.ts';

const from = (remoteAddress, forwarded) => ({ socket: { remoteAddress }, headers: { 'x-forwarded-for': forwarded } });
const networkOf = clientNetwork(['127.0.0.1']);

test.each([
  ['the peer, whatever an untrusted one claims', from('192.0.2.1', '198.51.100.1'), '192.0.2.1'],
  ['the last hop before the trusted proxy', from('127.0.0.1', '198.51.100.1, 192.0.2.1'), '192.0.2.1'],
  ['the same for IPv4 written as IPv6', from('::ffff:192.0.2.1'), '192.0.2.1'],
  ['the /64 of an IPv6 address', from('2001:db8:0:1::7'), '20010db800000001'],
  ['unknown for text that is no address', from('127.0.0.1', 'nonsense'), 'unknown'],
])("a request's network is %s", (_, request, network) => {
  expect(networkOf(request)).toBe(network);
});
