import { z } from 'zod';

const timestamp = z.iso.datetime();
const count = z.int().nonnegative();
const metadata = z.record(z.string(), z.unknown());

export const INTERCEPTION_STATUSES = ['in_progress', 'completed', 'failed', 'cancelled', 'abandoned'] as const;

export const REQUEST_KINDS = ['turn', 'subagent', 'title', 'compaction', 'tool_call', 'other'] as const;

/** The `provider` of an interception that is a call through the MCP endpoint. No provider may have this name. */
export const MCP_PROVIDER = 'mcp';

const interception = z.object({
  kind: z.literal('interception'),
  id: z.uuid(),
  initiatorId: z.string(),
  apiKeyId: z.string().nullable(),
  provider: z.string(),
  providerName: z.string(),
  model: z.string(),
  client: z.string(),
  clientSessionId: z.string().nullable(),
  credentialKind: z.enum(['centralized', 'byok']),
  providerResponseId: z.string().nullable(),
  status: z.enum(INTERCEPTION_STATUSES),
  startedAt: timestamp,
  endedAt: timestamp.nullable(),
  metadata,
});

const detail = z.object({
  id: z.uuid(),
  interceptionId: z.uuid(),
  /** Lets erasure find a record whose interception is missing. Older releases do not send it. */
  initiatorId: z.string().optional(),
  providerResponseId: z.string().nullable(),
  metadata,
  createdAt: timestamp,
});

const tokenUsage = detail.extend({
  kind: z.literal('token_usage'),
  inputTokens: count,
  outputTokens: count,
  cacheReadInputTokens: count,
  cacheWriteInputTokens: count,
  costMicros: count.nullable(),
});

const userPrompt = detail.extend({ kind: z.literal('user_prompt'), prompt: z.string() });

const toolUsage = detail.extend({
  kind: z.literal('tool_usage'),
  providerToolCallId: z.string().nullable(),
  serverUrl: z.string().nullable(),
  tool: z.string(),
  input: z.string(),
  injected: z.boolean(),
  invocationError: z.string().nullable(),
});

const modelThought = detail.extend({ kind: z.literal('model_thought'), content: z.string() });

export const auditRecordSchema = z.discriminatedUnion('kind', [
  interception,
  tokenUsage,
  userPrompt,
  toolUsage,
  modelThought,
]);

/** Sent twice under one id: `in_progress` before the upstream is called, and whole again when it has ended. */
export type InterceptionRecord = z.infer<typeof interception>;
/** One for each round. `inputTokens` excludes cache reads and writes; an unknown price is null. */
export type TokenUsageRecord = z.infer<typeof tokenUsage>;
/** Sent with the start, so its `providerResponseId` is null: the ended interception carries that id. */
export type UserPromptRecord = z.infer<typeof userPrompt>;
/** An injected call is sent before it runs, and again under the same id with `metadata.duration_ms` and any error. */
export type ToolUsageRecord = z.infer<typeof toolUsage>;
export type ModelThoughtRecord = z.infer<typeof modelThought>;
export type AuditRecord = z.infer<typeof auditRecordSchema>;
/** In an interception's `metadata.request_kind`. Only a `turn` has prompts. */
export type RequestKind = (typeof REQUEST_KINDS)[number];
export type InterceptionStatus = InterceptionRecord['status'];
