import { asArray, type JsonObject, readResponsesTranscript } from '@aibridge/protocols';
import { AuditTrail } from '../audit/audit-trail.ts';
import type { Arrival } from '../pipeline/interception.ts';

/**
 * Items that are put into a conversation at the provider reach the model with a later request, which does not show
 * them. So they are recorded now, as an interception with no model.
 */
export async function recordAddedItems(arrival: Arrival, json: JsonObject, conversationId: string): Promise<void> {
  if (asArray(json.items).length === 0) return;
  const transcript = { ...readResponsesTranscript({ input: json.items }), sessionId: conversationId };
  const trail = new AuditTrail(arrival, { model: undefined, stream: false }, transcript);
  trail.note({ adds_to: conversationId.slice(0, 256) });
  await trail.start();
  await trail.end({ status: 'completed', httpStatus: 200, error: undefined });
}
