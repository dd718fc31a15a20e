/** The most that is recorded of a text, in UTF-16 units. What goes upstream and downstream is never cut. */
const MAX_NAME = 256;
const MAX_MESSAGE = 2048;
const MAX_CONTENT = 1_048_576;

export function clipName(name: string): string;
export function clipName(name: string | undefined): string | null;
export function clipName(name: string | undefined): string | null {
  return name?.slice(0, MAX_NAME) ?? null;
}

/** One that can be a segment of a path, so that no user can choose a session which cannot be opened. */
export function sessionName(id: string | undefined): string | null {
  return clipName(id?.replace(/\p{Cc}|^\.(?=\.?$)/gu, '_'));
}

export function clipMessage(message: string): string {
  return message.slice(0, MAX_MESSAGE);
}

/** A prompt, thought or tool input, with the metadata that tells of a cut. Keeps both ends: a question often follows a paste. */
export function clipContent(text: string): { text: string; note: { truncated_from?: number } } {
  if (text.length <= MAX_CONTENT) return { text, note: {} };
  const half = MAX_CONTENT / 2;
  return { text: `${text.slice(0, half - 1)}…${text.slice(-half)}`, note: { truncated_from: text.length } };
}

/** As much is kept as of a prompt, so that nothing is gained by passing a prompt off as a client's own text. */
export function contextMetadata(added: readonly string[]): { context?: string; context_truncated_from?: number } {
  if (added.length === 0) return {};
  const { text, note } = clipContent(added.join('\n'));
  return note.truncated_from ? { context: text, context_truncated_from: note.truncated_from } : { context: text };
}
