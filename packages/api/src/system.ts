import { z } from 'zod';
import { time, userSchema } from './people.ts';

const mcpOfferSchema = z.object({
  all_injected: z.boolean().describe('No server has `inject: false`, so any tool may be run without asking anyone.'),
});
export type McpOffer = z.infer<typeof mcpOfferSchema>;

export const meSchema = userSchema.extend({
  gateway_url: z.string(),
  mcp: mcpOfferSchema.optional().describe('Present if the gateway has any MCP server, to offer at `/mcp`.'),
  providers: z.array(z.object({ name: z.string(), api: z.string() })).describe('Those with a shared credential.'),
});
export type Me = z.infer<typeof meSchema>;

/** What the sign-in page and `aibridge connect` need to know, before they have a key. */
export interface SignInOptions {
  oidc: boolean;
  demo: boolean;
  /** Present if the gateway has any MCP server. */
  mcp?: McpOffer | undefined;
}

export const providerSchema = z.object({
  name: z.string(),
  type: z.string(),
  credential: z.enum(['shared', 'own']),
  keys: z.int(),
  keys_refused: z.int().describe('Those that are resting after a 401.'),
  fallbacks: z.array(z.string()),
  breakers: z
    .array(z.object({ route: z.string(), model: z.string(), state: z.enum(['open', 'half_open']) }))
    .describe('Those for shared credentials that are not closed, on the replica that answers.'),
});
export type ProviderView = z.infer<typeof providerSchema>;

const withholdingSchema = z.object({
  code: z.enum(['server_groups', 'groups_unknown', 'server_pattern', 'rule', 'awaits_approval', 'unusable']),
  reason: z.string().describe('Goes on from "because".'),
});

const mcpToolSchema = z.object({
  name: z.string().describe("The server's own name for it, which it also has at /mcp/servers/{id}."),
  endpoint_name: z.string().describe('Its name at /mcp.'),
  description: z.string(),
});

export const mcpServerSchema = z.object({
  id: z.string(),
  url: z.string().describe('Empty for a member who does not get the server.'),
  credential: z.enum(['none', 'token', 'oauth', 'coder']),
  state: z.enum(['ready', 'stale', 'unavailable', 'not_connected', 'withheld']),
  withholding: withholdingSchema.nullable().describe('Why the user does not get the server.'),
  error: z.string().nullable(),
  listed_at: time.nullable(),
  tools: z.array(mcpToolSchema.extend({ injected_name: z.string() })).describe('Those that are injected.'),
  endpoint_only: z.array(mcpToolSchema.extend({ reason: z.string().describe('Why it is not injected.') })),
  withheld: z.array(withholdingSchema.extend({ name: z.string() })),
  skipped: z
    .array(z.object({ name: z.string(), reason: z.string() }))
    .describe('Those whose definitions no model could take.'),
  access: z
    .object({
      groups: z.array(z.string()).nullable().describe('Null if the server is for everyone.'),
      groups_without_members: z.array(z.string()).describe('Of those that the server and its rules name.'),
    })
    .nullable()
    .describe('For admins and auditors.'),
});
export type McpServerView = z.infer<typeof mcpServerSchema>;

export const queueSchema = z.object({
  tags: z.array(z.string()),
  drained: z.boolean().describe('Whether a recorder that takes these tags has reported lately.'),
  depth: z.int(),
  oldest_age_seconds: z.number(),
  dead_letters: z.int(),
});
export type QueueView = z.infer<typeof queueSchema>;

export const formerQueueSchema = z.object({
  id: z.string(),
  reason: z.string(),
  left_at: time,
  jobs: z.int().describe('With dead letters.'),
  in_use: z.boolean().describe('Whether processes are running with that id.'),
});
export type FormerQueueView = z.infer<typeof formerQueueSchema>;
