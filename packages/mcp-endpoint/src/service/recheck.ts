import { kindOf } from '@aibridge/mcp';
import type { Denial, Subject } from '../guard.ts';
import type { Call } from '../service.ts';
import { requiredText } from './forward.ts';
import { findPrompt } from './prompts.ts';
import { locate } from './resource-map.ts';
import { isOwner, type Scope } from './scope.ts';
import { findTool } from './tools.ts';

/** Records a denial, and returns it. A server whose list cannot be read just now has not been forbidden. */
export async function recheck(scope: Scope, call: Call): Promise<Denial | undefined> {
  const found = await obstacleTo(scope, call);
  if (!found || found.denial.code === 'unavailable') return undefined;
  await scope.options.guard.deny(call, found.subject, found.denial);
  return found.denial;
}

async function obstacleTo(
  scope: Scope,
  { method, params, asker }: Call,
): Promise<{ subject: Subject; denial: Denial } | undefined> {
  if (method === 'tools/call') {
    const found = await findTool(scope, requiredText(params, 'name'), kindOf(asker.capabilities));
    return 'denial' in found ? found : undefined;
  }
  const found = await (method === 'prompts/get'
    ? findPrompt(scope, requiredText(params, 'name'))
    : locate(scope, requiredText(params, 'uri')));
  const subject = { server: found.server, name: 'name' in found ? found.name : found.uri };
  return isOwner(found.way) ? undefined : { subject, denial: found.way };
}
