/** The text between the first `open` and the last `close` after it; without such a `close`, the rest. */
export function between(text: string, open: string, close: string): string | undefined {
  const at = text.indexOf(open);
  if (at === -1) return undefined;
  const end = text.lastIndexOf(close);
  return text.slice(at + open.length, end >= at + open.length ? end : undefined);
}

export function inTag(text: string, tag: string): string | undefined {
  return between(text, `<${tag}>`, `</${tag}>`);
}

/** The last of the person's lines in a conversation that is written out as `[User]: …` and `[Assistant]: …`. */
export function lastUserLines(text: string): string[] {
  const said = text.split('[User]: ').slice(1).slice(-2);
  return said.map((rest) => rest.split(/\n\[(?:Assistant|Bot|Tool)[\w ]{0,20}\]: |\n<\/conversation>/, 1)[0] ?? '');
}

export const textOf = (value: unknown): string | undefined => (typeof value === 'string' && value) || undefined;
