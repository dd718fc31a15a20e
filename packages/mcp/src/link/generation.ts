import { asObject, type JsonObject } from '@aibridge/protocols';
import type { Asker, ServerFacts } from '../link.ts';
import type { Incoming } from './messages.ts';

/** Long enough for one reading of all of a server's lists. */
export const FACTS_KEPT_MS = 10_000;

/** What has been learned of a server. All users' links to it share this, so that it is found out once. */
export interface ServerTraits {
  generation?: 'old' | 'new';
  /** Its questions do not come on the streams of their calls. */
  asksAside?: boolean;
}

export interface Listener {
  uris: readonly string[];
  hear(message: Incoming): void;
  onReady(): void;
  signal: AbortSignal;
}

/** `Link` for the revisions with sessions, or for those without. Each method may reject with a `GenerationDoubt`. */
export interface Generation {
  request(method: string, params: JsonObject, asker: Asker, headers: Record<string, string>): Promise<JsonObject>;
  describe(signal: AbortSignal): Promise<ServerFacts>;
  listen(listener: Listener): Promise<void>;
}

/** Those of the lists and of `uris` whose changes the server says that it announces. */
export function announced(
  { capabilities }: ServerFacts,
  uris: readonly string[],
): { lists: string[]; uris: readonly string[] } {
  return {
    lists: ['tools', 'prompts', 'resources'].filter((list) => asObject(capabilities[list]).listChanged),
    uris: asObject(capabilities.resources).subscribe ? uris : [],
  };
}
