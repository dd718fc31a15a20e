import {
  asText,
  clientMcpNames,
  forcesClientMcp,
  type JsonBody,
  type Spared,
  toolOptionsOf,
  withoutClientMcp,
} from '@aibridge/protocols';
import { BridgeError } from '../bridge-error.ts';
import { parseBody } from '../http/request-body.ts';
import type { ClientMcpPolicy } from './tool-options.ts';

const NAMED_AT_MOST = 5;

/**
 * Returns the body that may go upstream, and how many tools and servers were taken out of it. Its `json` keeps the
 * client's options for tool use even where its `bytes` had to lose them.
 */
export function applyClientMcpPolicy(
  body: JsonBody,
  policy: ClientMcpPolicy,
  spared?: Spared,
): { body: JsonBody; stripped: number } {
  const names = policy === 'allow' ? [] : clientMcpNames(body.json, { spared });
  // A request that defines none may still refer to some, as when they were stripped from the start of its thread.
  if (policy === 'strip' && (names.length === 0 || !forcesClientMcp(body.json, { spared }))) {
    const edited = withoutClientMcp(body, { spared });
    if (edited === body.bytes) return { body, stripped: 0 };
    const { bytes, json } = parseBody(edited);
    return { body: { bytes, json: { ...toolOptionsOf(body.json), ...json } }, stripped: names.length };
  }
  if (names.length === 0) return { body, stripped: 0 };

  const named = names.slice(0, NAMED_AT_MOST).map((name) => name.slice(0, 64));
  const rest = names.length > NAMED_AT_MOST ? ` and ${names.length - NAMED_AT_MOST} more` : '';
  const instead = spared ? ' The gateway\'s own are allowed: "aibridge connect" prints their settings.' : '';
  const message = `This gateway does not allow a client's own MCP tools. Remove these from your client: ${named.join(', ')}${rest}.${instead}`;
  throw new BridgeError(403, 'client_mcp_forbidden', message, { model: asText(body.json.model) });
}
