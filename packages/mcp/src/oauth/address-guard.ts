import { lookup } from 'node:dns/promises';
import { BlockList, isIP } from 'node:net';

const MAX_URL_LENGTH = 2000;
/** Link-local networks, and the metadata services outside them: Alibaba's, Azure's, Oracle's, AWS's and Google's. */
const BARRED_V4 = ['169.254.0.0/16', '100.100.100.200/32', '168.63.129.16/32', '192.0.0.192/32'];
const BARRED_V6 = ['fe80::/10', 'fd00:ec2::/32', 'fd20:ce::254/128'];
/** For a gateway behind a proxy, which may not be able to resolve them. */
const BARRED_NAMES = /^(metadata|metadata\.goog|metadata\.google\.internal|instance-data(\..*)?)\.?$/;

export type Resolver = (host: string) => Promise<{ address: string }[]>;

/** Decides whether the gateway, or a user's browser, may go to an address that an MCP server has named. */
export class AddressGuard {
  readonly #barred = new BlockList();
  readonly #trusted: string[];
  readonly #needsTls: boolean;
  readonly #resolve: Resolver;

  /** `configured` are the administrator's own addresses, the MCP server's first. */
  constructor(configured: [string, ...string[]], resolve: Resolver = (host) => lookup(host, { all: true })) {
    const { protocol, hostname } = new URL(configured[0]);
    // Metadata services have no certificates, so this also stops a name whose address changes after the check.
    this.#needsTls = protocol === 'https:' && !/^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname);
    this.#trusted = configured.map((url) => new URL(url).origin);
    this.#resolve = resolve;
    for (const [network = '', bits] of BARRED_V4.map((range) => range.split('/'))) {
      this.#barred.addSubnet(network, Number(bits), 'ipv4');
      // The same addresses through NAT64.
      this.#barred.addSubnet(`64:ff9b::${network}`, 96 + Number(bits), 'ipv6');
    }
    for (const [network = '', bits] of BARRED_V6.map((range) => range.split('/')))
      this.#barred.addSubnet(network, Number(bits), 'ipv6');
  }

  async check(address: string): Promise<URL> {
    const url = URL.parse(address);
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
      throw new Error('its OAuth metadata names something that is not a web address');
    if (this.#trusted.includes(url.origin)) return url;
    if (address.length > MAX_URL_LENGTH)
      throw new Error(`its OAuth metadata names an address of more than ${MAX_URL_LENGTH} characters`);
    if (await this.#isBarred(url.hostname.replace(/[[\]]/g, '')))
      throw new Error(`its OAuth metadata names ${url.host}, which is a link-local or cloud metadata address`);
    if (this.#needsTls && url.protocol !== 'https:')
      throw new Error(`its OAuth metadata names ${url.origin}, which lacks TLS`);
    return url;
  }

  async #isBarred(host: string): Promise<boolean> {
    if (BARRED_NAMES.test(host)) return true;
    // A name that has no address here is left to the proxy, or to fail when it is fetched.
    const found = isIP(host) ? [{ address: host }] : await this.#resolve(host).catch(() => []);
    return found.some(({ address }) => this.#barred.check(address, isIP(address) === 4 ? 'ipv4' : 'ipv6'));
  }
}
