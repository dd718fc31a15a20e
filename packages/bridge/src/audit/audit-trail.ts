import {
  type InjectedTool,
  type ModelRequest,
  type RoundReport,
  resultText,
  type ToolCall,
  type ToolResult,
  type UserTurn,
} from '@aibridge/protocols';
import { type Headers, hintOf, withoutScheme } from '@aibridge/providers';
import {
  type AuditRecord,
  type InterceptionRecord,
  type InterceptionStatus,
  type RecordTiming,
  storable,
  type TokenUsageRecord,
  type ToolUsageRecord,
  type Usage,
} from '@aibridge/records';
import { merged } from '@aibridge/runtime';
import { nowhereToRecord } from '../bridge-error.ts';
import type { Initiator } from '../initiator.ts';
import type { BridgeContext } from '../options.ts';
import type { Route } from '../routing/router.ts';
import { clipContent, clipMessage, clipName, contextMetadata, sessionName } from './clip.ts';
import { clientHints, identifyClient } from './identify-client.ts';
import { recordId } from './record-id.ts';
import { type RoundUsage, tokenColumns } from './round-usage.ts';

export interface AuditSubject {
  route: Route;
  initiator: Initiator;
  headers: Headers;
  request: ModelRequest;
}

export interface AuditOutcome {
  status: InterceptionStatus;
  httpStatus: number;
  error: string | undefined;
}

type DetailFields = { id: string; interceptionId: string; providerResponseId: string | null; createdAt: string };

/** The records of one interception. They gather here, and those of one moment go to the recorder in one call. */
export class AuditTrail {
  readonly #context: BridgeContext;
  readonly #details = new Map<string, AuditRecord>();
  readonly #unsent = new Set<AuditRecord>();
  /** Injected calls that have no outcome yet. */
  readonly #unsettled = new Set<ToolUsageRecord>();
  #interception: InterceptionRecord;

  constructor(context: BridgeContext, subject: AuditSubject) {
    this.#context = context;
    this.#interception = storable(startRecord(subject, context.metadata));
    this.#addPrompt(subject.request.turn);
  }

  get interception(): InterceptionRecord {
    return this.#interception;
  }

  get details(): readonly AuditRecord[] {
    return [...this.#details.values()];
  }

  /** Promise 1: no upstream call is made unless this resolves. */
  start(): Promise<void> {
    return this.#send([this.#interception], 'before');
  }

  addRound(
    report: RoundReport,
    usage: RoundUsage | undefined,
    priceOf: (run: Usage) => number | null,
  ): TokenUsageRecord | undefined {
    const responseId = clipName(report.responseId);
    this.#interception = {
      ...this.#interception,
      providerResponseId: storable(responseId) ?? this.#interception.providerResponseId,
    };
    const tokens = usage && this.#usageRecord(usage, report, priceOf);
    if (tokens) this.#add(tokens);
    for (const call of report.calls) this.#add(this.#callRecord(call));
    for (const { source, content } of report.thoughts) {
      const { text, note } = clipContent(content);
      this.#add({ kind: 'model_thought', ...this.#fields(responseId), content: text, metadata: { source, ...note } });
    }
    return tokens;
  }

  /** Adds to the metadata of a record that has not been sent. */
  amend(record: TokenUsageRecord, facts: Record<string, unknown>): void {
    this.#add({ ...record, metadata: merged(record.metadata, facts) });
  }

  /** Adds facts to the interception's metadata. One that is 0 or false is left out. */
  note(facts: Record<string, number | boolean | string>): void {
    for (const name in facts) {
      if (!facts[name]) continue;
      const metadata = merged(this.#interception.metadata, { [name]: facts[name] });
      this.#interception = { ...this.#interception, metadata };
    }
  }

  /** Returns the function that adds its outcome, after which the record is sent again under the same id. */
  addInjectedCall(
    call: Pick<ToolCall, 'id' | 'name' | 'input'>,
    tool: InjectedTool | undefined,
  ): (result: ToolResult, durationMs: number) => void {
    const plain = this.#callRecord({
      ...call,
      name: tool?.origin.tool ?? call.name,
      runBy: 'client',
      scope: tool?.origin.server,
    });
    const record = {
      ...plain,
      injected: true,
      serverUrl: tool?.origin.url ?? null,
      metadata: { ...plain.metadata, run_by: 'gateway' },
    };
    this.#add(record);
    this.#unsettled.add(record);
    return (result, durationMs) =>
      this.#settle(record, result.isError ? resultText({ ...result, isError: false }) : null, durationMs);
  }

  /** Promise 1: no injected call is run unless this resolves. */
  announce(): Promise<void> {
    return this.#send([], 'before');
  }

  /** Promise 2: the client does not see the response finish unless this resolves. */
  end({ status, httpStatus, error }: AuditOutcome): Promise<void> {
    for (const record of this.#unsettled) this.#settle(record, 'The call was not run: its request ended first.', 0);
    const metadata = merged(this.#interception.metadata, {
      http_status: httpStatus,
      ...(error !== undefined && { error: storable(clipMessage(error)) }),
    });
    this.#interception = { ...this.#interception, status, endedAt: new Date().toISOString(), metadata };
    return this.#send([this.#interception], 'after');
  }

  async #send(first: AuditRecord[], timing: RecordTiming): Promise<void> {
    const records = [...first, ...this.#unsent];
    try {
      await this.#context.recorder.record(records, timing);
      for (const record of records) this.#unsent.delete(record);
    } catch (error) {
      throw nowhereToRecord(error);
    }
  }

  #addPrompt({ prompt, context, attachments }: UserTurn): void {
    if (prompt === undefined) return;
    const { text, note } = clipContent(prompt);
    const metadata = merged(merged(note, contextMetadata(context)), attachments > 0 ? { attachments } : {});
    this.#add({ kind: 'user_prompt', ...this.#fields(null), prompt: text, metadata });
  }

  #usageRecord(usage: RoundUsage, report: RoundReport, priceOf: (run: Usage) => number | null): TokenUsageRecord {
    const served = clipName(report.model);
    const columns = tokenColumns(usage, priceOf);
    const metadata = served ? merged(columns.metadata, { model: served }) : columns.metadata;
    return { kind: 'token_usage', ...this.#fields(clipName(report.responseId)), ...columns, metadata };
  }

  #settle(record: ToolUsageRecord, error: string | null, durationMs: number): void {
    this.#unsettled.delete(record);
    const metadata = { ...record.metadata, duration_ms: Math.round(durationMs) };
    this.#add({ ...record, invocationError: error && clipMessage(error), metadata });
  }

  #callRecord(call: ToolCall): ToolUsageRecord {
    const { text, note } = clipContent(call.input);
    return {
      kind: 'tool_usage',
      ...this.#fields(this.#interception.providerResponseId),
      providerToolCallId: clipName(call.id),
      serverUrl: null,
      tool: clipName(call.name),
      input: text,
      injected: false,
      invocationError: call.error === undefined ? null : clipMessage(call.error),
      metadata: { run_by: call.runBy, ...(call.scope && { scope: clipName(call.scope) }), ...note },
    };
  }

  #add(record: AuditRecord): void {
    const earlier = this.#details.get(record.id);
    if (earlier) this.#unsent.delete(earlier);
    const clean = storable(record);
    this.#details.set(record.id, clean);
    this.#unsent.add(clean);
  }

  #fields(providerResponseId: string | null): DetailFields {
    return {
      id: recordId(),
      interceptionId: this.#interception.id,
      providerResponseId,
      createdAt: new Date().toISOString(),
    };
  }
}

function startRecord(
  { route, initiator, headers, request }: AuditSubject,
  ofHost: BridgeContext['metadata'],
): InterceptionRecord {
  const client = identifyClient(headers);
  const { turn } = request;
  const [own] = Object.values(initiator.ownCredential ?? {});
  const hints = [...clientHints(headers), ['answers_tool_call_id', turn.answeredCallId]];
  return {
    kind: 'interception',
    id: recordId(),
    initiatorId: initiator.id,
    apiKeyId: initiator.apiKeyId ?? null,
    provider: route.provider.type,
    providerName: route.provider.name,
    model: clipName(request.model ?? ''),
    client: client.name,
    clientSessionId: sessionName(client.sessionId ?? request.sessionId),
    credentialKind: own ? 'byok' : 'centralized',
    providerResponseId: null,
    status: 'in_progress',
    startedAt: new Date().toISOString(),
    endedAt: null,
    metadata: merged(merged(ofHost ?? {}, initiator.metadata ?? {}), {
      route: route.name,
      stream: request.stream,
      ...(own && { credential_hint: hintOf(withoutScheme(own)) }),
      ...Object.fromEntries(hints.flatMap(([key, value]) => (value ? [[key, clipName(value)]] : []))),
      // Text beside a tool result makes no prompt row, but it still reached the model.
      ...(turn.prompt === undefined && contextMetadata(turn.context)),
    }),
  };
}
