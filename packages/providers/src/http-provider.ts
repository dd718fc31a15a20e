import { createHash } from 'node:crypto';
import { Pool } from 'undici';
import type { Provider, ProviderType } from './provider.ts';
import { UpstreamError } from './upstream-error.ts';

export interface ProviderOptions {
  /** With several keys, each initiator keeps to one, for the prompt cache and encrypted reasoning. */
  key?: string | readonly string[] | undefined;
  baseUrl?: string | URL | undefined;
  /** Defaults to the provider's type. */
  name?: string | undefined;
  /** The longest silence of the provider, in milliseconds. Defaults to 30 minutes; 0 waits for ever. */
  timeoutMs?: number | undefined;
}

interface Vendor {
  type: ProviderType;
  defaultUrl: string;
  sign(key: string): Record<string, string>;
}

/** A shorter "key" is a placeholder for a server that checks none, and masking it would garble ordinary words. */
const SHORTEST_SECRET = 8;

export function anthropicProvider(options: ProviderOptions): Provider {
  const defaultUrl = 'https://api.anthropic.com/';
  return httpProvider({ type: 'anthropic', defaultUrl, sign: (key) => ({ 'x-api-key': key }) }, options);
}

export function openaiProvider(options: ProviderOptions): Provider {
  const defaultUrl = 'https://api.openai.com/v1/';
  return httpProvider({ type: 'openai', defaultUrl, sign: (key) => ({ authorization: `Bearer ${key}` }) }, options);
}

function httpProvider(vendor: Vendor, options: ProviderOptions): Provider {
  const keys = [options.key ?? []].flat();
  const secrets = keys.filter((key) => key.length >= SHORTEST_SECRET);
  const timeoutMs = options.timeoutMs ?? 30 * 60_000;
  const baseUrl = new URL(options.baseUrl ?? vendor.defaultUrl);
  if (!baseUrl.pathname.endsWith('/')) baseUrl.pathname += '/';
  // undici's own limits are five minutes each, which a long generation outlasts.
  const pool = new Pool(baseUrl.origin, { headersTimeout: timeoutMs, bodyTimeout: timeoutMs });

  function credentials(initiatorId: string): Record<string, string> {
    const at = keys.length > 1 ? createHash('sha256').update(initiatorId).digest().readUInt32BE() % keys.length : 0;
    const key = keys[at];
    return key ? vendor.sign(key) : {};
  }

  return {
    name: options.name ?? vendor.type,
    type: vendor.type,
    baseUrl,
    timeoutMs,
    credentials,
    async send({ path, headers, body, initiatorId, signal }) {
      try {
        const signed = { ...headers, ...credentials(initiatorId) };
        const reply = await pool.request({
          method: 'POST',
          path: baseUrl.pathname + path,
          headers: signed,
          body,
          signal,
        });
        return { status: reply.statusCode, headers: reply.headers, body: reply.body };
      } catch (error) {
        throw signal.aborted ? signal.reason : new UpstreamError(error);
      }
    },
    redact: (text) => secrets.reduce((masked, key) => masked.replaceAll(key, '[provider key]'), text),
    close: () => pool.destroy(),
  };
}
