import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import { type Dispatcher, fetch, type RequestInit } from 'undici';
import { readChallenge } from './oauth/challenge.ts';

const MAX_RESPONSE_BYTES = 32 * 1024 * 1024;

/** A token that the server has just refused. With `lacksScope` it is valid, and too narrow for the request. */
export interface Rejection {
  token: string | undefined;
  lacksScope?: string;
}

/** The bearer token for a request. */
export type TokenSource = (rejected?: Rejection) => Promise<string | undefined>;

export class AnswerTooLargeError extends Error {}

/** The SDK's way to the server: with the credential, which is renewed once if refused, and a bound on each answer. */
export function serverFetch(dispatcher: Dispatcher, tokens: TokenSource, isCoder: boolean): FetchLike {
  return async (url, init) => {
    const send = async (token: string | undefined): Promise<Response> => {
      const headers = new Headers(init?.headers);
      if (token) headers.set('authorization', `Bearer ${token}`);
      if (token && isCoder) headers.set('coder-session-token', token);
      // A redirect would take that header to any host.
      const options = { ...(init as RequestInit), ...(isCoder && { redirect: 'error' as const }) };
      return (await fetch(url, { ...options, headers: [...headers], dispatcher })) as Response;
    };
    const token = await tokens();
    let response = await send(token);
    const renewed = response.status === 401 ? await tokens({ token }) : token;
    if (renewed !== token) {
      await response.body?.cancel();
      response = await send(renewed);
    }
    if (response.status === 401) {
      await response.body?.cancel();
      throw new Error(token ? 'it refused the credential' : 'it wants a credential, and none is set');
    }
    const challenge = response.status === 403 ? readChallenge(response.headers.get('www-authenticate')) : undefined;
    if (challenge?.error === 'insufficient_scope') {
      await response.body?.cancel();
      await tokens({ token: renewed, lacksScope: challenge.scope ?? '' });
      throw new Error(`the credential lacks a scope that it needs: ${challenge.scope ?? 'it does not say which'}`);
    }
    // A session's own stream carries any number of messages, so there the bound is on each.
    const isOneAnswer = !response.ok || init?.method === 'POST' || new Headers(init?.headers).has('last-event-id');
    return response.body ? new Response(response.body.pipeThrough(limit(isOneAnswer)), response) : response;
  };
}

function limit(isOneAnswer: boolean): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_RESPONSE_BYTES) controller.error(new AnswerTooLargeError('its answer is larger than 32 MB'));
      else controller.enqueue(chunk);
      if (!isOneAnswer && /\n\r?\n|\r\r/.test(Buffer.from(chunk).toString('latin1'))) size = 0;
    },
  });
}
