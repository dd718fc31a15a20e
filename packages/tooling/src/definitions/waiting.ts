import type { WaitingDefinition, WaitingList } from '@aibridge/api';
import type { McpServerSettings } from '@aibridge/config';
import { fitsPatterns } from '@aibridge/mcp';
import { findWithApproved, listUnapproved, type Queryable, type UnapprovedDefinition } from '@aibridge/store';
import { difference } from './difference.ts';

/** An answer ends with the difference that takes it past this. */
const MAX_ANSWER_LENGTH = 2_000_000;

export interface WaitingFilter {
  tool?: string | undefined;
  limit: number;
}

/** Without the tools that the server's own patterns leave out. A name that is not shown as it is cannot be tested. */
export async function waitingOf(database: Queryable, server: McpServerSettings): Promise<UnapprovedDefinition[]> {
  const unapproved = await listUnapproved(database, server.id);
  return unapproved.filter(({ tool }) => tool === null || tool.includes('⟨') || fitsPatterns(server, tool));
}

/** What waits for an administrator, each with its whole difference from what is approved. */
export async function showWaiting(
  database: Queryable,
  servers: readonly McpServerSettings[],
  { tool, limit }: WaitingFilter,
): Promise<WaitingList> {
  const results: WaitingDefinition[] = [];
  let [count, length] = [0, 0];
  for (const server of servers.filter(({ pinned }) => pinned)) {
    const waiting = (await waitingOf(database, server)).filter((one) => tool === undefined || one.tool === tool);
    count += waiting.length;
    const digests = waiting.slice(0, limit - results.length).map(({ digest }) => digest);
    const found = digests.length > 0 ? await findWithApproved(database, server.id, digests) : [];
    const texts = new Map(found.map((one) => [one.digest, one]));
    for (const { isChanged, ...one } of waiting) {
      const text = texts.get(one.digest);
      if (!text || length > MAX_ANSWER_LENGTH) continue;
      const shown = difference(text.approved, text.definition);
      length += shown.length;
      results.push({ server: server.id, ...one, change: isChanged ? 'changed' : 'added', difference: shown });
    }
  }
  return { count, results };
}
