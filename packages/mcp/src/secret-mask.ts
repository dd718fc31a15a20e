import { isObject } from '@aibridge/protocols';

/** A shorter value in a query is an option such as `v=2`, and masking it would garble ordinary words. */
const SHORTEST_SECRET = 8;
const TOKENS_KEPT = 4;

/** Hides a session's credentials in what its server says of a failure, which models and auditors read. */
export class SecretMask {
  readonly #ofUrl: string[];
  #tokens: string[] = [];

  constructor({ search, searchParams }: URL) {
    const written = search.split('&').map((pair) => pair.slice(pair.indexOf('=') + 1));
    const values = [...written, ...searchParams.values()].filter((value) => value.length >= SHORTEST_SECRET);
    this.#ofUrl = search ? [search.slice(1), ...values] : [];
  }

  addToken(token: string | undefined): void {
    if (token && !this.#tokens.includes(token)) this.#tokens = [token, ...this.#tokens].slice(0, TOKENS_KEPT);
  }

  apply(text: string): string {
    return [...this.#tokens, ...this.#ofUrl].reduce((masked, secret) => masked.replaceAll(secret, '[secret]'), text);
  }

  /** In each string and key of a JSON value. */
  applyWithin<Value>(value: Value): Value {
    if (typeof value === 'string') return this.apply(value) as Value;
    if (Array.isArray(value)) return value.map((item) => this.applyWithin(item)) as Value;
    if (!isObject(value)) return value;
    return Object.fromEntries(Object.entries(value).map((entry) => this.applyWithin(entry))) as Value;
  }
}
