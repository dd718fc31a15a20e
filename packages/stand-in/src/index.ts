export type { Change, Generation, ToolRequest, ToolServerOptions } from './mcp/script.ts';
export * from './mcp/tool-server.ts';
export { promptOf } from './prefix.ts';
export { frame, render } from './render.ts';
export * from './server.ts';
export * from './single-calls.ts';
export type { Api, Part, Turn } from './turn.ts';
