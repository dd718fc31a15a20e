import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { BlockList, isIP } from 'node:net';
import {
  checkServerIdentity,
  createSecureContext,
  type PeerCertificate,
  rootCertificates,
  type SecureContext,
} from 'node:tls';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { Agent, type Dispatcher, Pool, ProxyAgent } from 'undici';

/** Under the five seconds after which many servers close an idle connection. */
const IDLE_SOCKET_MS = 4000;

export interface NetworkOptions {
  httpsProxy?: string | undefined;
  httpProxy?: string | undefined;
  /** As `NO_PROXY`: hosts with their subdomains, each with a port or without; networks; or `*`. */
  noProxy?: string | undefined;
  /** PEM certificates to trust besides Node's own. */
  ca?: string | undefined;
}

/** The way out of this process, the same for undici and for `node:http`. */
export class Network {
  readonly #options: NetworkOptions;
  readonly #tls: { secureContext?: SecureContext };

  constructor(options: NetworkOptions = {}) {
    this.#options = options;
    this.#tls = options.ca ? { secureContext: createSecureContext({ ca: [...rootCertificates, options.ca] }) } : {};
  }

  proxyFor(url: URL): string | undefined {
    const { httpsProxy, httpProxy, noProxy = '' } = this.#options;
    const isExempt = noProxy.split(/[\s,]+/).some((entry) => entry && covers(entry.toLowerCase(), url));
    return isExempt ? undefined : url.protocol === 'https:' ? httpsProxy : httpProxy;
  }

  /** For one origin. undici's own time limits are five minutes each, which a long generation outlasts. */
  dispatcherFor(url: URL, timeoutMs: number): Dispatcher {
    const timeouts = { headersTimeout: timeoutMs, bodyTimeout: timeoutMs };
    const uri = this.proxyFor(url);
    return uri
      ? new ProxyAgent({ uri, ...timeouts, requestTls: this.#tls, proxyTls: this.#tls })
      : new Pool(url.origin, { ...timeouts, connect: this.#tls });
  }

  /** For any origin, with no time limit of its own. */
  dispatcher(): Dispatcher {
    return new Agent({ factory: (origin) => this.dispatcherFor(new URL(origin), 0) });
  }

  agentFor(url: URL): HttpAgent {
    const options = { keepAlive: true, timeout: IDLE_SOCKET_MS, ...this.#tls };
    const proxy = this.proxyFor(url);
    if (!proxy) return url.protocol === 'https:' ? new HttpsAgent(options) : new HttpAgent(options);
    const agent = new HttpsProxyAgent(proxy, options);
    // The constructor's options are for the proxy alone, and a host that is an address would be checked as "localhost".
    const check = (_: string, certificate: PeerCertificate): Error | undefined =>
      checkServerIdentity(hostOf(url), certificate);
    Object.assign(agent.options, this.#tls, { checkServerIdentity: check });
    return agent;
  }
}

const hostOf = (url: URL): string => url.hostname.replace(/[[\]]/g, '');

function covers(entry: string, url: URL): boolean {
  const host = hostOf(url);
  const [, network = '', bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (isIP(network)) return isIP(host) === isIP(network) && isWithin(host, network, Number(bits));
  const [, name = '', port] = (isIP(entry) ? ['', entry] : /^(?:\*?\.)?\[?(.+?)\]?(?::(\d+))?$/.exec(entry)) ?? [];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  return name === '*' || host === name || host.endsWith(`.${name}`);
}

function isWithin(address: string, network: string, bits: number): boolean {
  const [family, most] = isIP(network) === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const list = new BlockList();
  list.addSubnet(network, Math.min(bits, most), family);
  return list.check(address, family);
}
