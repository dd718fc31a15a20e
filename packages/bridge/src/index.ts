export type { InjectedTool, ResultPart, StoredRounds, ToolResult } from '@aibridge/protocols';
export { anthropicProvider, openaiProvider, type Provider, type ProviderOptions } from '@aibridge/providers';
export {
  type AuditRecord,
  type InterceptionRecord,
  listPrice,
  type ModelThoughtRecord,
  type Pricer,
  type Recorder,
  type RecordTiming,
  type TokenUsageRecord,
  type ToolUsageRecord,
  type Usage,
  type UserPromptRecord,
} from '@aibridge/records';
export type { Admission, RoundPlan } from './admission.ts';
export { BridgeError } from './bridge-error.ts';
export { type Bridge, createBridge } from './create-bridge.ts';
export type { BridgeMonitor, BridgeOptions, EndedEvent, Initiator, UnavailableProvider } from './options.ts';
export type { ClientMcpPolicy, HiddenRoundStore, ToolOptions } from './tools/tool-options.ts';
