import { CliError } from '../cli-error.ts';

const TIMEOUT_MS = 60_000;

export class ApiClient {
  readonly #url: string;
  readonly #token: string;

  constructor(url: string, token: string) {
    this.#url = url.replace(/\/+$/, '');
    this.#token = token;
  }

  /** `path` is a list of segments, each of which is sent as text. */
  async list<Item>(path: string[], query: Record<string, string | undefined> = {}): Promise<Item[]> {
    const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined);
    return (await this.#call<{ results: Item[] }>('GET', path, `?${new URLSearchParams(given)}`)).results;
  }

  get<Result>(path: string[]): Promise<Result> {
    return this.#call('GET', path, '');
  }

  send<Result>(method: 'POST' | 'PUT' | 'PATCH', path: string[], body: object): Promise<Result> {
    return this.#call(method, path, '', JSON.stringify(body));
  }

  delete(path: string[]): Promise<void> {
    return this.#call('DELETE', path, '');
  }

  async #call<Result>(method: string, path: string[], query: string, body?: string): Promise<Result> {
    // These would be resolved as part of the URL, and name another route.
    const unusable = path.find((segment) => /^\.{0,2}$/.test(segment));
    if (unusable !== undefined) throw new CliError(`"${unusable}" is not a name or an id.`, 2);

    const response = await fetch(`${this.#url}/api/v1/${path.map(encodeURIComponent).join('/')}${query}`, {
      method,
      body,
      headers: { authorization: `Bearer ${this.#token}`, 'content-type': 'application/json' },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch((error: Error) => {
      const { code, message } = (error.cause ?? error) as NodeJS.ErrnoException;
      throw new CliError(`Cannot reach the gateway at ${this.#url}: ${message || code}.`);
    });
    if (response.status === 204) return undefined as Result;
    const answer = (await response.json().catch(() => undefined)) as { error?: { message?: string } } | undefined;
    if (response.ok && answer) return answer as Result;
    const message = answer?.error?.message ?? `${this.#url} answered ${response.status}, and not as a gateway does.`;
    throw new CliError(message, response.status === 400 ? 2 : 1);
  }
}
