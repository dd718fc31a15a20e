import { expect, test } from 'vitest';
import { AddressGuard } from './address-guard.ts';
import { guardedFetch } from './guarded-fetch.ts';

// Nothing here opens a socket or asks a name server.
const NAMES = { 'mixed.example': ['192.0.2.1', '169.254.0.9'], 'six.example': ['fe80::1%eth0'] };
const resolve = async (host) => NAMES[host]?.map((address) => ({ address })) ?? Promise.reject(new Error('ENOTFOUND'));
const guardOf = (...configured) => new AddressGuard(configured, resolve);

test.each([
  '169.254.169.254',
  '2852039166',
  '0xa9.0xfe.1.1',
  '[::ffff:169.254.170.2]',
  '[64:ff9b::a9fe:a9fe]',
  '[fe80::1]',
  '[fd00:ec2::254]',
  '100.100.100.200',
  'METADATA.google.internal.',
  'mixed.example',
  'six.example',
])('metadata may not name %s', async (host) => {
  await expect(guardOf('http://mcp.example').check(`http://${host}/`)).rejects.toThrow('link-local');
});

test.each(['file:///etc/passwd', 'javascript:alert(1)', 'https://user:word@id.example/', 'nonsense'])(
  '%s is no web address',
  (address) => expect(guardOf('http://mcp.example').check(address)).rejects.toThrow('not a web address'),
);

test('a server with TLS may name only addresses with TLS, unless an administrator has set them', async () => {
  const guard = guardOf('https://mcp.example/mcp', 'http://set.example/token');
  await expect(guard.check('http://id.example/')).rejects.toThrow('lacks TLS');
  for (const address of ['https://id.example/', 'https://10.0.0.1/', 'http://set.example/token'])
    expect((await guard.check(address)).href).toBe(address);
});

test.each([
  ['to a barred address', 'http://169.254.0.9/', undefined, 'link-local', 1],
  ['of a body to another site', 'http://other.example/', 'secret', 'redirects to http://other.example', 1],
  ['without end', '/again', undefined, 'more than 3 times', 4],
])('a redirect %s is not followed', async (_, location, body, message, count) => {
  const asked = [];
  const redirect = async (url) => asked.push(url.host) && new Response(null, { status: 307, headers: { location } });
  await expect(guardedFetch(redirect, guardOf('http://mcp.example'))('http://id.example/', { body })).rejects.toThrow(
    message,
  );
  expect(asked).toEqual(Array(count).fill('id.example'));
});
