export { listPrice, type Pricer } from '@aibridge/models';
export type { Demands, InjectedTool, ProviderTool, ResultPart, StoredRounds, ToolResult } from '@aibridge/protocols';
export {
  anthropicProvider,
  azureProvider,
  type BedrockOptions,
  type BreakerOptions,
  type BreakerScope,
  type BreakerStatus,
  bedrockProvider,
  copilotProvider,
  Dump,
  type FoundryOptions,
  foundryProvider,
  geminiProvider,
  HeaderError,
  type Meaning,
  Network,
  openaiProvider,
  type Provider,
  type ProviderError,
  type ProviderOptions,
  type VertexOptions,
  vertexProvider,
} from '@aibridge/providers';
export type {
  AuditRecord,
  InterceptionRecord,
  ModelThoughtRecord,
  Recorder,
  RecordTiming,
  TokenUsageRecord,
  ToolUsageRecord,
  Usage,
  UserPromptRecord,
} from '@aibridge/records';
export type { Admission, ModelPolicy, Offer, RoundPlan } from './admission.ts';
export { BridgeError } from './bridge-error.ts';
export { type Bridge, createBridge } from './create-bridge.ts';
export type { Initiator } from './initiator.ts';
export { describeModel } from './models/describe-model.ts';
export type { BridgeMonitor, BridgeOptions, BridgeState, EndedEvent, KnownCaller, RoundEvent } from './options.ts';
export {
  type PrometheusMonitor,
  type PrometheusOptions,
  type PrometheusRegistry,
  prometheusMonitor,
} from './prometheus/prometheus-monitor.ts';
export { type ModelRoute, type ModelTarget, targetsOf } from './routing/model-routes.ts';
export type {
  ClientMcpPolicy,
  EndpointOffer,
  HiddenRoundStore,
  McpEndpoint,
  ToolOptions,
} from './tools/tool-options.ts';
export type { OwnerStore, Ownership } from './upstream/owner-store.ts';
