import type { JsonObject } from '../json/values.ts';

/** Every injected tool's name starts with this, by which a call is known as the gateway's before it is complete. */
export const INJECTED_PREFIX = 'bmcp_';

/** A tool that the gateway offers to the model and runs itself. */
export interface InjectedTool {
  /** As the model sees it: the prefix, then letters, digits, `_` and `-`, 64 characters in all at most. */
  readonly name: string;
  readonly description: string;
  readonly inputSchema: JsonObject;
  /** How calls of it are recorded. */
  readonly origin: { readonly tool: string; readonly server: string; readonly url: string | null };
  /** Its name at the gateway's MCP endpoint, if it is offered there too. */
  readonly endpointName?: string | undefined;
  /** A rejection goes back to the model as a failed result. */
  call(input: JsonObject, signal: AbortSignal): Promise<ToolResult>;
}

export type ResultPart = { type: 'text'; text: string } | { type: 'image'; mediaType: string; base64: string };

export interface ToolResult {
  isError: boolean;
  content: ResultPart[];
}

/** For APIs whose results are text, with no flag for a failure. */
export function resultText({ isError, content }: ToolResult): string {
  const texts = content.map((part) =>
    part.type === 'text' ? part.text : `[An image (${part.mediaType}) is left out.]`,
  );
  return (isError ? 'Error: ' : '') + texts.join('\n');
}
