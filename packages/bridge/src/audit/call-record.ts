import type { ToolCall } from '@aibridge/protocols';
import type { ToolUsageRecord } from '@aibridge/records';
import { clipContent, clipMessage, clipName } from './clip.ts';

export type DetailFields = Pick<
  ToolUsageRecord,
  'id' | 'interceptionId' | 'initiatorId' | 'providerResponseId' | 'createdAt'
>;

export function callRecord(fields: DetailFields, call: Omit<ToolCall, 'runBy'> & { runBy: string }): ToolUsageRecord {
  const { text, note } = clipContent(call.input);
  return {
    kind: 'tool_usage',
    ...fields,
    providerToolCallId: clipName(call.id),
    serverUrl: null,
    tool: clipName(call.name),
    input: text,
    injected: false,
    invocationError: call.error === undefined ? null : clipMessage(call.error),
    metadata: { run_by: call.runBy, ...(call.scope && { scope: clipName(call.scope) }), ...note },
  };
}

/** The second form of a call that the gateway runs. Its duration is what lets it replace the first. */
export function withOutcome(record: ToolUsageRecord, error: string | null, durationMs: number): ToolUsageRecord {
  const metadata = { ...record.metadata, duration_ms: Math.round(durationMs) };
  return { ...record, invocationError: error && clipMessage(error), metadata };
}
