// What the MCP endpoint shares with the pipeline. It is no part of the library.
export { callRecord, withOutcome } from './audit/call-record.ts';
export { clipMessage, clipName, contextMetadata, sessionName } from './audit/clip.ts';
export { recordId } from './audit/record-id.ts';
export { nowhereToRecord, shuttingDown, toBridgeError } from './bridge-error.ts';
export { BodyMemory, type BodyRoom } from './http/body-memory.ts';
export { Downstream } from './http/downstream.ts';
export { readBody } from './http/request-body.ts';
export { noAnswerWithin } from './tools/answer-calls.ts';
export { startOf } from './tools/bounded-result.ts';
