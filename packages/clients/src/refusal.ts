import type { Refusal, Respelling } from './agent.ts';
import { agentOf, type Headers, signsOf } from './agents.ts';

/** What the sender of these headers needs changed in a refusal. Most need nothing. */
export function respell(headers: Headers, refusal: Refusal): Respelling | undefined {
  const signs = signsOf(headers);
  return agentOf(signs).respell?.(refusal, signs);
}
