export type { ChosenModel } from './agent.ts';
export { codexCatalog } from './agents/codex-catalog.ts';
export {
  type ClientSettings,
  CONNECTABLE,
  type ConnectableAgent,
  chosenModel,
  clientSettings,
  findConnectable,
  mcpUrlOf,
  pasteLines,
  takesMcp,
} from './connect.ts';
export { deferredTools } from './deferred-tools.ts';
export { ENDPOINT_GREETING, ENDPOINT_NAME } from './endpoint-name.ts';
export { type EndpointTool, EndpointTools } from './endpoint-tools.ts';
export type { Prompt } from './label-turn.ts';
export { readMcpCall } from './read-mcp-call.ts';
export { type Reading, readRequest } from './read-request.ts';
export { respell } from './refusal.ts';
export { inShell } from './shell.ts';
