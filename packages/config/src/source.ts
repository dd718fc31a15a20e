/** One place where settings are given. */
export interface Source {
  /** How the person spelled the name, for messages. */
  spell(name: string): string;
  /** An empty value is unset. */
  get(name: string): string | undefined;
  resolvePath(text: string): string;
  /** A source of its own for each MCP server that is given here. */
  mcpServers(): Source[];
}
