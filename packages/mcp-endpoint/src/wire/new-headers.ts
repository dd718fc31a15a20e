import { paramHeaders } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';
import { type Exchange, headerOf } from './exchange.ts';
import { Rejection } from './failure.ts';
import type { RpcRequest } from './protocol.ts';

const HEADER_MISMATCH = -32020;
const NAMED_BY = new Map([
  ['tools/call', 'name'],
  ['prompts/get', 'name'],
  ['resources/read', 'uri'],
]);

/** A value that a header cannot carry is written `=?base64?…?=`. */
function decoded(value: string): string | undefined {
  const [, encoded] = /^=\?base64\?(.*)\?=$/.exec(value) ?? [];
  if (encoded === undefined) return value;
  const bytes = Buffer.from(encoded, 'base64');
  return bytes.toString('base64') === encoded ? bytes.toString() : undefined;
}

/** A proxy in front may have judged the request by these. The SDK has compared the first two with the body, if present. */
export function checkHeaders(exchange: Exchange, { method, params }: RpcRequest): void {
  const required = (name: string): string => {
    const value = headerOf(exchange, name.toLowerCase());
    if (value === undefined) throw new Rejection(400, HEADER_MISMATCH, `The request needs the header ${name}.`);
    return value;
  };
  required('MCP-Protocol-Version');
  required('Mcp-Method');
  const field = NAMED_BY.get(method);
  const name = field && params?.[field];
  if (typeof name === 'string' && decoded(required('Mcp-Name')) !== name)
    throw new Rejection(400, HEADER_MISMATCH, `The header Mcp-Name differs from params.${field} in the body.`);
}

/** A tool can ask for some of its arguments to be repeated as headers. An integer may be spelled in another way. */
export function checkParamHeaders(exchange: Exchange, { params }: RpcRequest, definition: JsonObject): void {
  for (const [name, expected] of Object.entries(paramHeaders(definition, params?.arguments))) {
    const given = headerOf(exchange, name.toLowerCase());
    if (given === undefined) throw new Rejection(400, HEADER_MISMATCH, `This call needs the header ${name}.`);
    const text = decoded(given);
    if (text !== decoded(expected) && text?.replace(/(?<=^-?\d+)\.0+$/, '') !== expected)
      throw new Rejection(400, HEADER_MISMATCH, `The header ${name} differs from its argument in the body.`);
  }
}
