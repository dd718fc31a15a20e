import { z } from 'zod';
import { time } from './people.ts';
import { costStatusSchema, tokenCounts as tokens, usageTotalsSchema } from './usage.ts';

const metadata = z.record(z.string(), z.unknown());
const initiator = z.object({ id: z.guid(), username: z.string().nullable() });
const status = z.enum(['in_progress', 'completed', 'failed', 'cancelled', 'abandoned']);

const detail = z.object({
  id: z.guid(),
  interception_id: z.guid(),
  provider_response_id: z.string().nullable(),
  metadata,
  created_at: time,
});
const withText = detail.extend({
  is_cut: z.boolean().optional().describe('With max_text: whether anything was left out.'),
});

const facts = {
  id: z.guid(),
  provider: z.string(),
  provider_name: z.string(),
  model: z.string(),
  client: z.string(),
  credential_kind: z.string(),
  status,
  started_at: time,
  ended_at: time.nullable(),
};

export const interceptionSchema = z.object({
  ...facts,
  initiator_id: z.guid(),
  initiator,
  api_key_id: z.guid().nullable(),
  client_session_id: z.string().nullable(),
  thread_parent_id: z
    .guid()
    .nullable()
    .describe('The interception whose tool call this one answers or, with no session id, which it goes on from.'),
  provider_response_id: z.string().nullable(),
  metadata,
  token_usages: z.array(detail.extend({ ...tokens, cost_micros: z.int().nullable() })),
  user_prompts: z.array(withText.extend({ prompt: z.string() })),
  tool_usages: z.array(
    withText.extend({
      provider_tool_call_id: z.string().nullable(),
      server_url: z.string().nullable(),
      tool: z.string(),
      input: z.string(),
      injected: z.boolean(),
      invocation_error: z.string().nullable(),
    }),
  ),
  model_thoughts: z.array(withText.extend({ content: z.string() })),
  context_texts: z
    .array(z.object({ role: z.string(), text: z.string() }))
    .describe('System prompts and history that this user had not sent before.'),
});
export type Interception = z.infer<typeof interceptionSchema>;

const { id, started_at, ended_at, ...described } = facts;

/** In the order of the columns of a CSV export. */
export const exportedSchema = z.object({
  ...{ id, started_at, ended_at },
  user: z.string(),
  ...described,
  session_id: z.string().nullable(),
  ...tokens,
  cost_usd: z.number().nullable().describe('Null if that of any round is unknown.'),
  tools: z.array(z.string()),
  prompt: z.string().nullable().describe('With a blank line between prompts, if it has several.'),
  request_kind: z.string().nullable(),
  context: z.string().nullable().describe('All other new text of the request.'),
  user_id: z.guid(),
  served_by: z.string().describe('The provider that answered. With spaces between, if its rounds had several.'),
  provider_key_id: z.string().nullable().describe("Of that provider's shared key, likewise."),
  cost_status: costStatusSchema,
  known_cost_usd: z.number().describe('Of the rounds whose price is known.'),
});
export type ExportedInterception = z.infer<typeof exportedSchema>;

export const sessionSchema = usageTotalsSchema.extend({
  id: z.string().describe("The client's session id, or else the id of the first interception of the thread."),
  initiator,
  client: z.string(),
  model: z.string().nullable().describe('Of its first prompt.'),
  provider: z.string().nullable().describe('The API of its first request, or mcp for a call through the MCP endpoint.'),
  first_prompt: z.string().nullable(),
  started_at: time,
  last_active_at: time,
  cursor: z.string().describe('Asks for the sessions after this one.'),
});
export type Session = z.infer<typeof sessionSchema>;

export const sessionPageSchema = sessionSchema.extend({
  interceptions: z.array(
    interceptionSchema.extend({ thread_id: z.guid().describe('The first interception of its thread.') }),
  ),
  has_more: z.boolean(),
});
export type SessionPage = z.infer<typeof sessionPageSchema>;
