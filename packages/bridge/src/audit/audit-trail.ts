import { readRequest } from '@aibridge/clients';
import type { Sale } from '@aibridge/models';
import {
  type InjectedTool,
  type RoundReport,
  resultText,
  type ToolCall,
  type ToolResult,
  type Transcript,
} from '@aibridge/protocols';
import {
  type AuditRecord,
  type ContextText,
  type InterceptionRecord,
  type InterceptionStatus,
  type RecordTiming,
  storable,
  type TokenUsageRecord,
  type ToolUsageRecord,
} from '@aibridge/records';
import { merged } from '@aibridge/runtime';
import { nowhereToRecord } from '../bridge-error.ts';
import type { Downstream } from '../http/downstream.ts';
import type { BridgeContext } from '../options.ts';
import { callRecord, type DetailFields, withOutcome } from './call-record.ts';
import { clipContent, clipMessage, clipName } from './clip.ts';
import { type AuditSubject, promptRecords, startRecord } from './opening-records.ts';
import { recordId } from './record-id.ts';
import { type RoundUsage, tokenColumns } from './round-usage.ts';

/** Whose request it is, and where it goes. */
export interface AuditScene extends Pick<AuditSubject, 'route' | 'initiator'> {
  context: BridgeContext;
  downstream: Downstream;
}

export interface AuditOutcome {
  status: InterceptionStatus;
  httpStatus: number;
  error: string | undefined;
}

/** The records of one interception. They gather here, and those of one moment go to the recorder in one call. */
export class AuditTrail {
  readonly #context: BridgeContext;
  readonly #details = new Map<string, AuditRecord>();
  readonly #unsent = new Set<AuditRecord>();
  /** Injected calls that have no outcome yet. */
  readonly #unsettled = new Set<ToolUsageRecord>();
  #interception: InterceptionRecord;
  /** Until they have gone with the start. */
  #newTexts: ContextText[];
  /** Texts that were recorded before an erasure count as new after it. */
  readonly #textsOwner: string;
  readonly takesTools: boolean;

  constructor(
    { context, route, initiator, downstream }: AuditScene,
    request: AuditSubject['request'],
    transcript: Transcript,
  ) {
    const reading = readRequest(downstream.request.headers, transcript);
    this.#textsOwner = initiator.id + (initiator.erasedAt ?? '');
    const { texts, leftOut } = context.contextTexts.findNew(this.#textsOwner, transcript);
    this.#context = context;
    this.#interception = storable(
      startRecord({ route, initiator, request, transcript, reading }, context.metadata, context.now()),
    );
    this.#newTexts = storable(texts);
    this.takesTools = reading.takesTools;
    this.note({ context_texts_left_out: leftOut });
    for (const prompt of promptRecords(reading, this.#interception)) this.#add(prompt);
  }

  get interception(): InterceptionRecord {
    return this.#interception;
  }

  /** An agent's subagents share its session, but each has a conversation of its own. */
  get conversationId(): string | undefined {
    const { clientSessionId, metadata } = this.#interception;
    return clientSessionId === null ? undefined : `${clientSessionId} ${metadata.agent_id ?? ''}`;
  }

  get details(): readonly AuditRecord[] {
    return [...this.#details.values()];
  }

  /** Promise 1: no upstream call is made unless this resolves. */
  async start(): Promise<void> {
    const [start, texts] = [this.#interception, this.#newTexts];
    this.#newTexts = [];
    const metadata = texts.length > 0 ? merged(start.metadata, { context_texts: texts }) : start.metadata;
    await this.#send([{ ...start, metadata }], 'before');
    this.#context.contextTexts.remember(this.#textsOwner, texts);
  }

  addRound(report: RoundReport, usage: RoundUsage | undefined, sale: Sale): TokenUsageRecord | undefined {
    const responseId = clipName(report.responseId);
    this.#interception = {
      ...this.#interception,
      providerResponseId: storable(responseId) ?? this.#interception.providerResponseId,
    };
    const tokens = usage && this.#usageRecord(usage, report, sale);
    if (tokens) this.#add(tokens);
    for (const call of report.calls) this.#add(this.#callRecord(call));
    for (const { source, content } of report.thoughts) {
      const { text, note } = clipContent(content);
      this.#add({ kind: 'model_thought', ...this.#fields(responseId), content: text, metadata: { source, ...note } });
    }
    return tokens;
  }

  /** The usage of a call whose reply the client never saw. */
  addFailedAttempt(report: RoundReport, usage: RoundUsage, sale: Sale, account: object): TokenUsageRecord {
    const tokens = this.#usageRecord(usage, report, sale);
    const record = { ...tokens, metadata: { ...tokens.metadata, ...account, failed_attempt: true } };
    this.#add(record);
    return record;
  }

  /** Adds to the metadata of a record that has not been sent. */
  amend(record: TokenUsageRecord, facts: Record<string, unknown>): void {
    this.#add({ ...record, metadata: merged(record.metadata, facts) });
  }

  /** Adds facts to the interception's metadata. One that is 0 or false is left out, also if it was noted before. */
  note(facts: Record<string, number | boolean | string | readonly string[]>): void {
    for (const name in facts) {
      if (!facts[name] && !(name in this.#interception.metadata)) continue;
      const metadata = merged(this.#interception.metadata, { [name]: facts[name] });
      if (!facts[name]) delete metadata[name];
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
      id: call.id || undefined,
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
    this.#interception = { ...this.#interception, status, endedAt: this.#time(), metadata };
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

  #usageRecord(usage: RoundUsage, report: RoundReport, sale: Sale): TokenUsageRecord {
    const columns = tokenColumns(usage, sale, this.#context.quote);
    return { kind: 'token_usage', ...this.#fields(clipName(report.responseId)), ...columns };
  }

  #settle(record: ToolUsageRecord, error: string | null, durationMs: number): void {
    this.#unsettled.delete(record);
    this.#add(withOutcome(record, error, durationMs));
  }

  #callRecord(call: ToolCall): ToolUsageRecord {
    return callRecord(this.#fields(this.#interception.providerResponseId), call);
  }

  #add(record: AuditRecord): void {
    const earlier = this.#details.get(record.id);
    if (earlier) this.#unsent.delete(earlier);
    const clean = storable(record);
    this.#details.set(record.id, clean);
    this.#unsent.add(clean);
  }

  /** Never before the start, though the clock be set back. */
  #time(): string {
    return new Date(Math.max(this.#context.now(), Date.parse(this.#interception.startedAt))).toISOString();
  }

  #fields(providerResponseId: string | null): DetailFields {
    return {
      id: recordId(),
      interceptionId: this.#interception.id,
      initiatorId: this.#interception.initiatorId,
      providerResponseId,
      createdAt: this.#time(),
    };
  }
}
