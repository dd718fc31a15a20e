import { z } from 'zod';
import type { InterceptionRecord } from './audit-record.ts';

const contextText = z.object({
  digest: z.string(),
  role: z.enum(['system', 'user', 'model']),
  text: z.string().optional(),
});

/**
 * A text that clients send again and again, to be stored once for each user and `digest`. It has no `text` if the same
 * request has it as a prompt or as context. They ride in `metadata.context_texts` of an interception's start.
 */
export type ContextText = z.infer<typeof contextText>;

export function contextTextsOf({ metadata }: InterceptionRecord): ContextText[] {
  return metadata.context_texts ? (z.array(contextText).safeParse(metadata.context_texts).data ?? []) : [];
}
