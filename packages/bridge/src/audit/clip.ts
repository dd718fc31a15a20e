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

/** What is not labelled as a prompt has the room of one, so that nothing is gained by passing it off as a client's text. */
export function contextMetadata(...groups: (readonly string[])[]): {
  context?: string;
  context_truncated_from?: number;
} {
  const texts = groups.filter((group) => group.length > 0).map((group) => group.join('\n'));
  if (texts.length === 0) return {};
  const context = texts.map((text) => clipContent(text).text).join('\n');
  const length = texts.reduce((sum, text) => sum + text.length + 1, -1);
  return length > context.length ? { context, context_truncated_from: length } : { context };
}

/** A request's prompts share the room of one. Where they do not fit, they are joined to be cut as one. */
export function withinOneContent<Prompt extends { text: string }>(prompts: readonly Prompt[]): readonly Prompt[] {
  const [first] = prompts;
  const fits = prompts.reduce((sum, { text }) => sum + text.length, 0) <= MAX_CONTENT;
  return fits || !first ? prompts : [{ ...first, text: prompts.map(({ text }) => text).join('\n') }];
}
