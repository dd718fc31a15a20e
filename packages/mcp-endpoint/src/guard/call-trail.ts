import {
  callRecord,
  clipMessage,
  clipName,
  contextMetadata,
  recordId,
  sessionName,
  withOutcome,
} from '@aibridge/bridge/internal';
import { readMcpCall } from '@aibridge/clients';
import { isPersonal } from '@aibridge/mcp';
import { asObject } from '@aibridge/protocols';
import {
  type AuditRecord,
  type InterceptionRecord,
  type InterceptionStatus,
  MCP_PROVIDER,
  storable,
  type ToolUsageRecord,
} from '@aibridge/records';
import type { Subject } from '../guard.ts';
import type { Call } from '../service.ts';
import type { Ending, Outcome } from './ending.ts';

/** Any other outcome is a failure. */
const STATUSES: Readonly<Partial<Record<Outcome, InterceptionStatus>>> = {
  completed: 'completed',
  input_required: 'completed',
  cancelled: 'cancelled',
};

/**
 * The records of one call. Of its parameters only the arguments are kept: `inputResponses` holds what a person typed
 * into a server's form, and `requestState` is the server's own.
 */
export class CallTrail {
  readonly interception: InterceptionRecord;
  /** Only for `tools/call`. */
  readonly #tool: ToolUsageRecord | undefined;

  constructor(call: Call, subject: Subject, now: number, ofReplica: Readonly<Record<string, string | undefined>>) {
    this.interception = storable(startRecord(call, subject, now, ofReplica));
    this.#tool = call.method === 'tools/call' ? storable(toolRecord(call, subject, this.interception)) : undefined;
  }

  opening(): AuditRecord[] {
    return this.#tool ? [this.interception, this.#tool] : [this.interception];
  }

  closing({ outcome, error, denial }: Ending, now: number, durationMs: number): AuditRecord[] {
    const facts = { outcome, ...(denial && { denial }) };
    const { startedAt, metadata } = this.interception;
    const ended: InterceptionRecord = {
      ...this.interception,
      status: statusOf(outcome),
      endedAt: new Date(Math.max(now, Date.parse(startedAt))).toISOString(),
      metadata: { ...metadata, ...facts, ...(error && { error: clipMessage(error) }) },
    };
    const tool = this.#tool && { ...this.#tool, metadata: { ...this.#tool.metadata, ...facts } };
    return storable(tool ? [ended, withOutcome(tool, error ?? null, durationMs)] : [ended]);
  }
}

export const statusOf = (outcome: Outcome): InterceptionStatus => STATUSES[outcome] ?? 'failed';

function startRecord(
  { caller: { holder }, serverId, client, method, params }: Call,
  subject: Subject,
  now: number,
  ofReplica: Readonly<Record<string, string | undefined>>,
): InterceptionRecord {
  const origin = readMcpCall(client, asObject(params._meta));
  const names = {
    ...ofReplica,
    route: serverId === undefined ? '/mcp' : `/mcp/servers/${serverId}`,
    request_kind: method === 'tools/call' ? 'tool_call' : 'other',
    mcp_method: method,
    mcp_server: subject.server?.id,
    mcp_revision: client.revision,
    client_name: client.name,
    client_version: client.version,
    user_agent: origin.userAgent,
    answers_tool_call_id: origin.callId,
  };
  const metadata = Object.fromEntries(
    Object.entries(names).flatMap(([name, value]) => (value ? [[name, clipName(value)]] : [])),
  );
  // As context, what was asked for is masked, searched and erased like any other text of a client's.
  const asked = params.arguments === undefined ? [subject.name] : [subject.name, JSON.stringify(params.arguments)];
  return {
    kind: 'interception',
    id: recordId(),
    initiatorId: holder.userId,
    apiKeyId: holder.keyId,
    provider: MCP_PROVIDER,
    providerName: MCP_PROVIDER,
    model: '',
    client: origin.client,
    // The id of the model's call leads a recorder to the conversation, which says more than the transport's session.
    clientSessionId: sessionName(origin.sessionId ?? (origin.callId ? undefined : client.sessionId)),
    credentialKind: subject.server && isPersonal(subject.server) ? 'byok' : 'centralized',
    providerResponseId: null,
    status: 'in_progress',
    startedAt: new Date(now).toISOString(),
    endedAt: null,
    metadata: method === 'tools/call' ? metadata : { ...metadata, ...contextMetadata(asked) },
  };
}

/** It has no call id: by that, a recorder would take it for the model's call, which the next turn answers. */
function toolRecord(
  { params }: Call,
  { server, name }: Subject,
  { id, initiatorId, startedAt }: InterceptionRecord,
): ToolUsageRecord {
  const record = callRecord(
    { id: recordId(), interceptionId: id, initiatorId, providerResponseId: null, createdAt: startedAt },
    { id: undefined, name, input: JSON.stringify(params.arguments ?? {}), runBy: 'endpoint', scope: server?.id },
  );
  return { ...record, serverUrl: server?.publicUrl ?? null };
}
