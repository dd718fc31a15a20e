import type { McpServerSettings } from '@aibridge/config';

export interface ToolUser {
  userId: string;
  /** The Coder token that came with this request, if Coder has vouched for it. */
  coderToken?: string | undefined;
  /** The names by which the settings may call their groups. Nothing if their groups are not known. */
  groups?: readonly string[] | undefined;
}

/** Where a tool's definition stands with the administrators. `unknown`: the approvals cannot be read. */
export type Approval = 'approved' | 'new' | 'changed' | 'unknown';

/** Why someone does not get a server or a tool. */
export interface Withholding {
  code: 'server_groups' | 'groups_unknown' | 'server_pattern' | 'rule' | 'awaits_approval' | 'unusable';
  /** Goes on from "because". */
  reason: string;
}

/** The one decision behind listing, calling and injection. Without a tool, it is about the server as a whole. */
export function withholding(
  server: McpServerSettings,
  { groups }: ToolUser,
  tool?: { name: string; approval: Approval },
): Withholding | undefined {
  const isFor = (names: readonly string[]): boolean => names.some((name) => groups?.includes(name));
  if (server.groups && !isFor(server.groups))
    return { code: 'server_groups', reason: `the server is only for ${server.groups.join(', ')}` };
  if (!tool) return undefined;
  if (!fitsPatterns(server, tool.name))
    return { code: 'server_pattern', reason: "the server's own patterns leave it out" };
  const rules = server.rules?.filter((rule) => isFor(rule.groups)) ?? [];
  const allowing = rules.flatMap(({ toolAllowRegex }) => toolAllowRegex ?? []);
  if (rules.some(({ toolDenyRegex }) => toolDenyRegex?.test(tool.name)))
    return { code: 'rule', reason: 'a rule denies it' };
  if (allowing.length > 0 && !allowing.some((pattern) => pattern.test(tool.name)))
    return { code: 'rule', reason: 'no rule allows it' };
  if (tool.approval !== 'approved') return { code: 'awaits_approval', reason: 'it waits for an administrator' };
  return undefined;
}

export function fitsPatterns({ toolAllowRegex, toolDenyRegex }: McpServerSettings, name: string): boolean {
  return !toolDenyRegex?.test(name) && toolAllowRegex?.test(name) !== false;
}
