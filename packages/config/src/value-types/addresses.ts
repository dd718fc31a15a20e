import { isIP } from 'node:net';
import type { Address } from '../address.ts';
import { listOf, valueType } from './value-type.ts';

export const address = valueType<Address>(
  'host:port',
  'an address such as 127.0.0.1:8080, [::1]:8080 or :8080',
  (text) => {
    const [, host, port] = /^(\[[\da-f:.]+\]|[\w.-]*):(\d{1,5})$/i.exec(text) ?? [];
    if (host === undefined || Number(port) > 65_535) return undefined;
    return { host: host.replace(/[[\]]/g, '') || '0.0.0.0', port: Number(port) };
  },
);

export const addressList = listOf(
  'host:port',
  'addresses such as 10.0.0.1:26379',
  (item) => address.schema.safeParse(item).data,
);

export const networkList = listOf('cidr', 'addresses or networks such as 10.0.0.0/8', (item) => {
  const [, host = '', bits = '1'] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(item) ?? [];
  return Number(bits) <= ({ 4: 32, 6: 128 }[isIP(host)] ?? 0) ? item : undefined;
});
