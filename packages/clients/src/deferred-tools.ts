import type { HeldTool, Transcript } from '@aibridge/protocols';
import type { ToolNotices } from './agent.ts';
import { agentOf, type Headers, signsOf } from './agents.ts';

/** Of all the notices of one request. */
const MAX_LINES = 10_000;
const MAX_LINE_LENGTH = 400;

/** The tools that an agent has named to the model, and defines only once they are searched for. */
export function deferredTools(headers: Headers, transcript: Transcript): HeldTool[] {
  const notices = agentOf(signsOf(headers, transcript)).toolNotices;
  if (!notices) return [];
  const held = new Map<string | undefined, HeldTool>();
  let [lines, isGone] = [0, false];
  for (const line of noticeLines(notices, transcript)) {
    if (lines++ === MAX_LINES) break;
    const tool = notices.read(line);
    if (!tool) isGone = notices.heading.test(line) ? notices.withdraws.test(line) : isGone;
    else if (isGone) held.delete(tool.name ?? tool.namespace);
    else held.set(tool.name ?? tool.namespace, tool);
  }
  return [...held.values()];
}

/** Of each text that has a notice, the lines from its first heading on. */
function* noticeLines({ heading, inResult }: ToolNotices, { history, turn }: Transcript): Generator<string> {
  for (const message of [...history, ...turn]) {
    if (message.role === 'model') continue;
    for (const text of [...(inResult ? message.results().flatMap(inResult) : []), ...message.texts()]) {
      const at = text.includes('mcp__') ? text.search(heading) : -1;
      if (at !== -1) for (const line of text.slice(at).split('\n', MAX_LINES)) yield line.slice(0, MAX_LINE_LENGTH);
    }
  }
}
