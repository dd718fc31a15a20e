import type { McpRule, McpServerSettings } from '@aibridge/config';
import type { Membership } from './membership.ts';

export interface ToolUser {
  userId: string;
  /** The Coder token that came with this request, if Coder has vouched for it. */
  coderToken?: string | undefined;
  /** Nothing if their groups are not known. */
  groups?: Membership | undefined;
}

/** Where a tool's definition stands with the administrators. `unknown`: the approvals cannot be read. */
export type Approval = 'approved' | 'new' | 'changed' | 'unknown';

/** Why someone does not get a server or a tool. */
export interface Withholding {
  code: 'server_groups' | 'groups_unknown' | 'server_pattern' | 'rule' | 'awaits_approval' | 'unusable';
  /** Goes on from "because". */
  reason: string;
}

const WAITING: Readonly<Record<Exclude<Approval, 'approved'>, string>> = {
  new: 'it is new, and waits for the approval of an administrator',
  changed: 'it has changed, and waits for the approval of an administrator',
  unknown: 'its server is pinned, and the approvals cannot be read at the moment',
};

/**
 * The one decision behind listing, calling and injection. Without a tool, it is about the server as a whole.
 * The user may read the reason, so it names no group but their own.
 */
export function withholding(
  server: McpServerSettings,
  { groups }: ToolUser,
  tool?: { name: string; approval: Approval },
): Withholding | undefined {
  if (server.groups && !groups)
    return { code: 'groups_unknown', reason: "it is only for some groups, and the user's groups are not known" };
  if (server.groups && !server.groups.some((name) => groups?.has(name)))
    return { code: 'server_groups', reason: "the user is in none of the server's groups" };
  if (!tool) return undefined;
  const { name, approval } = tool;
  const { rules = [] } = server;
  const pattern = failedPattern(server, name);
  if (pattern) return { code: 'server_pattern', reason: `the server's ${pattern} leaves it out for everyone` };
  const ruled = groups ? byRules(rules, groups, name) : byAnyRule(rules, name);
  return ruled ?? (approval === 'approved' ? undefined : { code: 'awaits_approval', reason: WAITING[approval] });
}

export function fitsPatterns(server: McpServerSettings, name: string): boolean {
  return !failedPattern(server, name);
}

function failedPattern({ toolAllowRegex, toolDenyRegex }: Omit<McpRule, 'groups'>, name: string): string | undefined {
  if (toolDenyRegex?.test(name)) return 'tool_deny_regex';
  return toolAllowRegex?.test(name) === false ? 'tool_allow_regex' : undefined;
}

/** Of the user's rules any deny wins. If some have an allow pattern, one of those has to match. */
function byRules(rules: readonly McpRule[], groups: Membership, name: string): Withholding | undefined {
  let isAllowed = false;
  const unmatched: string[] = [];
  for (const [at, { groups: named, toolAllowRegex, toolDenyRegex }] of rules.entries()) {
    const group = named.find((one) => groups.fallsUnder(one));
    if (group === undefined) continue;
    if (toolDenyRegex?.test(name)) return { code: 'rule', reason: `${ruleName(at, group)} denies it` };
    if (isAllowed || !toolAllowRegex) continue;
    isAllowed = toolAllowRegex.test(name);
    if (!isAllowed) unmatched.push(ruleName(at, group));
  }
  if (isAllowed || unmatched.length === 0) return undefined;
  return { code: 'rule', reason: `it is not among the tools allowed by ${unmatched.join(' or ')}` };
}

/** Any one rule may be the only one that holds for someone whose groups are not known. */
function byAnyRule(rules: readonly McpRule[], name: string): Withholding | undefined {
  const at = rules.findIndex((rule) => failedPattern(rule, name));
  if (at < 0) return undefined;
  return { code: 'groups_unknown', reason: `rule ${at + 1} takes it from some groups, and the user's are not known` };
}

const ruleName = (at: number, group: string): string => `rule ${at + 1} (group ${group})`;
