import { pause, systemClock } from '@aibridge/runtime';
import type { Generation, ServerTraits } from './generation.ts';
import { HandshakeError, rpcErrorOf, UNSUPPORTED_REVISION } from './messages.ts';
import { NEW_REVISION, type NewGeneration, supportedBy } from './new-generation.ts';

const TIMEOUT_MS = 15_000;
/** Some older servers never answer a method that they do not know. */
const HEAD_START_MS = 2000;

/**
 * Asks for `server/discover`, and tries the older handshake if that fails in any way or is slow. Only a success says
 * what the server is, so a refused credential or an outage settles nothing.
 */
export async function findGeneration(
  newer: NewGeneration,
  older: Generation,
): Promise<NonNullable<ServerTraits['generation']>> {
  const own = new AbortController();
  const { signal } = own;
  const late = setTimeout(() => own.abort(new Error('it did not accept a connection in time')), TIMEOUT_MS).unref();
  const probe = newer.discover(signal).then(() => 'new' as const);
  const handshake = Promise.race([probe, pause(systemClock, HEAD_START_MS, signal)])
    .catch(() => {})
    .then(async (found) => {
      if (found === 'new') return found;
      signal.throwIfAborted();
      await older.describe(signal);
      return 'old' as const;
    });
  try {
    return await Promise.any([probe, handshake]);
  } catch (error) {
    throw likelier(...((error as AggregateError).errors as [unknown, unknown]));
  } finally {
    clearTimeout(late);
    own.abort();
  }
}

function likelier(ofProbe: unknown, ofHandshake: unknown): unknown {
  const said = rpcErrorOf(ofProbe);
  const named = said?.code === UNSUPPORTED_REVISION ? supportedBy(said) : [];
  if (named.length > 0 && named.every((revision) => revision > NEW_REVISION))
    return new Error(`it speaks only revisions of MCP that the gateway does not know: ${named.join(', ')}`);
  return new HandshakeError(rpcErrorOf(ofHandshake)?.code === UNSUPPORTED_REVISION ? ofProbe : ofHandshake);
}
