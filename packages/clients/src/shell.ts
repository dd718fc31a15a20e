import { ENDPOINT_NAME } from './endpoint-name.ts';

export const SHELL_PROFILE = "your shell's profile";

export type Variables = Readonly<Record<string, string | number | undefined>>;

export const inShell = (word: string): string =>
  /^[\w./:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** In the form that several agents share. They store the variable's name, and read the key from it when they start. */
export const mcpAddLine = (command: string, url: string): string =>
  `${command} --transport http ${ENDPOINT_NAME} ${inShell(url)} --header 'Authorization: Bearer \${AIBRIDGE_TOKEN}'`;

/** Lines that set those of these variables that have a value, and `keyVariable` to the gateway key. */
export function exportLines(variables: Variables, keyVariable: string): string {
  const lines = Object.entries(variables).flatMap(([name, value]) =>
    value === undefined ? [] : `export ${name}=${inShell(String(value))}`,
  );
  return [...lines, `export ${keyVariable}="$AIBRIDGE_TOKEN"`].join('\n');
}
