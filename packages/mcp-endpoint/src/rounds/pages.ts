import { type Question, RpcError } from '@aibridge/mcp';
import { asArray, asObject, asText } from '@aibridge/protocols';

/** Of 2025-11-25 alone: the server will not start the call before the user has been to some pages. */
const URL_ELICITATION_REQUIRED = -32042;

/** The pages that such an error asks for, as questions. None for any other error. */
export function pagesOf(error: unknown): Question[] {
  if (!(error instanceof RpcError) || error.code !== URL_ELICITATION_REQUIRED) return [];
  return asArray(asObject(error.data).elicitations).flatMap((one) => {
    const [url, message] = [asText(asObject(one).url), asText(asObject(one).message) ?? error.message];
    return url ? { method: 'elicitation/create', params: { mode: 'url', message, url } } : [];
  });
}

/** For a client that cannot open a page. */
export function inWords(pages: readonly Question[]): string {
  const lines = pages.map(({ params = {} }) => `${params.message} ${params.url}`);
  return ['The server needs the user to open these pages first. After that, make the call again.', ...lines].join('\n');
}
