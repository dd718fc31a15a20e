import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import type { ZodType } from 'zod';

/** For all the places in which one document is looked for. A refresh holds a row's lock meanwhile. */
const SEARCH_TIMEOUT_MS = 15_000;

/** The first of `urls` that has such a document. A server that fails has not said that there is none. */
export async function readFirst<Document>(
  fetch: FetchLike,
  urls: string[],
  schema: ZodType<Document>,
): Promise<Document | undefined> {
  const signal = AbortSignal.timeout(SEARCH_TIMEOUT_MS);
  let failure: Error | undefined;
  for (const url of new Set(urls)) {
    const response = await fetch(url, { headers: { accept: 'application/json' }, signal });
    if (response.status >= 500 || response.status === 429)
      failure ??= new Error(`${new URL(url).origin} answers ${response.status} for its OAuth metadata`);
    // Sites answer any path with their front page.
    if (!response.ok || response.headers.get('content-type')?.includes('html')) {
      await response.body?.cancel();
      continue;
    }
    const { data } = schema.safeParse(parsed(await response.text()));
    if (data) return data;
  }
  if (failure) throw failure;
  return undefined;
}

export function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
