export const SHELL_PROFILE = "your shell's profile";

export const inShell = (word: string): string =>
  /^[\w./:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** Lines that set these variables, and `keyVariable` to the gateway key. */
export function exportLines(variables: Readonly<Record<string, string>>, keyVariable: string): string {
  const lines = Object.entries(variables).map(([name, value]) => `export ${name}=${inShell(value)}`);
  return [...lines, `export ${keyVariable}="$AIBRIDGE_TOKEN"`].join('\n');
}
