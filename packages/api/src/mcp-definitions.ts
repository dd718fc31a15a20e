import { z } from 'zod';
import { time } from './people.ts';

const definitionFields = {
  server: z.string(),
  tool: z.string().nullable().describe("Null for the server's instructions."),
  user: z.string().nullable().describe('Set while only this user has been offered it.'),
  difference: z
    .string()
    .describe(
      'Each field that differs, and below it lines that start with - or +. What cannot be seen is as ⟨U+200B⟩.',
    ),
};

export const mcpChangeSchema = z.object({
  id: z.int(),
  seen_at: time,
  ...definitionFields,
  change: z.enum(['added', 'changed', 'removed']),
  previous_digest: z.string().nullable(),
  digest: z.string().nullable(),
});
export type McpChange = z.infer<typeof mcpChangeSchema>;

export const waitingDefinitionSchema = z.object({
  seen_at: time,
  ...definitionFields,
  change: z.enum(['added', 'changed']).describe('Against what is approved, as is the difference, which is never cut.'),
  digest: z.string().describe('What an approval names.'),
});
export type WaitingDefinition = z.infer<typeof waitingDefinitionSchema>;

export const waitingListSchema = z.object({
  count: z.int().describe('How many wait. There may be fewer results.'),
  results: z.array(waitingDefinitionSchema),
});
export type WaitingList = z.infer<typeof waitingListSchema>;

export const approvedDefinitionSchema = z.object({ tool: definitionFields.tool, digest: z.string() });
export type ApprovedDefinition = z.infer<typeof approvedDefinitionSchema>;
