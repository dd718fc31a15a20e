/** Controls, marks of direction, tags, fillers, selectors, odd spaces, a space at the end, and the bracket that shows them. */
const UNSEEN = /[\p{C}\p{Default_Ignorable_Code_Point}\u2800⟨]|[^\P{Z} ]| $/gu;

/** One line in which every character can be seen, and none can act on a terminal. No two texts give the same. */
export function visible(text: string): string {
  return text.replace(UNSEEN, (character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return `⟨U+${code.padStart(4, '0')}⟩`;
  });
}

/** Says how much is missing. */
export function cut(text: string, most: number): string {
  if (text.length <= most) return text;
  return `${text.slice(0, most).toWellFormed()}… ⟨${text.length - most} more characters⟩`;
}
