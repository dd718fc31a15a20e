export { chatDialect } from './chat/dialect.ts';
export { type Attempt, type Demands, readDemands } from './demands/demands.ts';
export type { ProviderTool } from './demands/provider-tools.ts';
export type * from './dialect.ts';
export { embeddingsDialect } from './embeddings/dialect.ts';
export { errorMessage, readError } from './error-message.ts';
export { estimateInputTokens, mostTokensIn, tokensIn } from './estimate-tokens.ts';
export { type GeminiCall, geminiDialect, geminiDialectFor } from './gemini/dialect.ts';
export { imagesDialect, TOKENS_PER_IMAGE } from './images/dialect.ts';
export type { JsonBody } from './json/body.ts';
export { parseExact, stringifyExact } from './json/exact.ts';
export { JsonLimitError, type JsonLimits, parseLazily } from './json/lazy.ts';
export { editArray, rawValue, readElement, removeMembers, replaceMember, setMember } from './json/patch.ts';
export { asArray, asCount, asObject, asText, isObject, type JsonObject, parseObject } from './json/values.ts';
export { messagesDialect } from './messages/dialect.ts';
export { threadsIn } from './messages/thread.ts';
export { ambiguousMember } from './models/ambiguous-member.ts';
export {
  anthropicList,
  geminiList,
  holdsConversation,
  type ListForm,
  type OfferedModel,
  openaiList,
  PageError,
} from './models/list-forms.ts';
export { allowsListed, narrowModelList } from './models/model-list.ts';
export { modelsOfTool, otherModelsIn, PROVIDERS_CHOICE, toolsOfHistory } from './models/named-models.ts';
export { type ListedModel, readModelList } from './models/read-model-list.ts';
export { errorIn, hasOutput } from './opening.ts';
export type { Message, Transcript } from './prompt/transcript.ts';
export { compactionDialect, responsesDialect } from './responses/dialect.ts';
export { storedObjectsIn } from './responses/stored-objects.ts';
export { readResponsesTranscript } from './responses/transcript.ts';
export { searchDialect } from './search/dialect.ts';
export { makeEvent, type SseEvent } from './sse/event.ts';
export type { StreamFraming } from './sse/framing.ts';
export { SseSplitter } from './sse/splitter.ts';
export type { TextRun } from './sse/text-run.ts';
export { clientMcpNames, forcesClientMcp, toolOptionsOf, withoutClientMcp } from './tools/client-mcp.ts';
export type { Conversation, Exchange } from './tools/conversation.ts';
export { connectorsOf, type HeldTool, heldTools } from './tools/held-tools.ts';
export type { StoredRounds } from './tools/hidden-rounds.ts';
export type { Claims, EarlierOutput, InjectedCall, ModelTurn, ReplyJoiner } from './tools/joiner.ts';
export { resolvePointer, withPlainRoot } from './tools/plain-root.ts';
export { INJECTED_PREFIX, type InjectedTool, type ResultPart, resultText, type ToolResult } from './tools/tool.ts';
export type { Spared } from './tools/tool-lists.ts';
export type { ClientSide } from './translation/client-side.ts';
export { countTokens } from './translation/count-tokens.ts';
export { Dropped, UntranslatableError } from './translation/losses.ts';
export type { ProviderSide } from './translation/provider-side.ts';
export { PROVIDER_SIDES } from './translation/provider-sides.ts';
export { readRefusal } from './translation/read-refusal.ts';
export type { ReplyEvent } from './translation/reply.ts';
export type { ReplyTranslator } from './translation/reply-translator.ts';
export { mayHoldSeal } from './translation/seal.ts';
export { Translation } from './translation/translation.ts';
