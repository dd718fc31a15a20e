import type { Topic } from '../declaration.ts';
import * as types from '../value-types/index.ts';

export const SERVER = {
  title: 'Server',
  settings: {
    httpAddress: {
      type: types.address,
      default: '127.0.0.1:8080',
      description: 'Where traffic, the API, /healthz and /readyz are served. Port 0 picks a free one.',
    },
    tlsCertFile: {
      type: types.path,
      unset: 'plain HTTP',
      description: "A PEM file of the server's certificate and then its chain. With it, the HTTP address speaks TLS.",
    },
    tlsKeyFile: { type: types.path, description: 'A PEM file of its private key, with no passphrase.' },
    accessUrl: {
      type: types.baseUrl,
      unset: 'the HTTP address',
      description:
        "The URL by which browsers reach the gateway, for sign-in, clients' settings and links. With https, cookies are Secure.",
    },
    prometheusAddress: {
      type: types.address,
      default: '127.0.0.1:2112',
      description: 'Where /metrics, /healthz and /readyz are served, by a server or a recorder.',
    },
    enabled: {
      type: types.boolean,
      default: 'true',
      description:
        'Serve model traffic and the MCP endpoint. Without it, the API and the dashboard still show the records.',
    },
    trustedProxies: { type: types.networkList, description: 'Proxies whose X-Forwarded-For is believed.' },
  },
} as const satisfies Topic;
