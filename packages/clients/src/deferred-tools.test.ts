import { readResponsesTranscript } from '@aibridge/protocols';
import { expect, test } from 'vitest';
import { deferredTools } from './deferred-tools.ts';

const read = (client, ...input) => deferredTools({ 'x-aibridge-client': client }, readResponsesTranscript({ input }));
const says = (role, ...lines) => ({ role, content: lines.join('\n') });

test("Claude Code's notices add and withdraw tools, wherever they stand", () => {
  const folded = 'Done.\n<system-reminder>\nThe following deferred tools are here:\nmcp__x__c\n</system-reminder>';
  const input = [
    says('system', '# Notes', '', 'The following deferred tools are here:', 'Own', 'mcp__x__a', 'mcp__x__b'),
    says('assistant', 'The following deferred tools are here:', 'mcp__x__invented'),
    says('user', 'What is this?', 'mcp__x__typed'),
    says('user', '<system-reminder>', 'The following tools are no longer available:', 'mcp__x__a'),
    { role: 'user', content: [{ type: 'tool_result', content: folded }] },
  ];
  expect(read('claude-code', ...input)).toEqual([{ name: 'mcp__x__b' }, { name: 'mcp__x__c' }]);
  expect(read('pi', ...input)).toEqual([]);
});

test("Codex's notices name whole servers, and Qwen Code's name tools", () => {
  const first = says('developer', '<tools>', 'Deferred tool namespaces:', '- own', '- mcp__x: Words.', '- mcp__y');
  const later = says('developer', '<tools>', 'Removed deferred tool namespaces:', '- mcp__y');
  expect(read('codex', first, later)).toEqual([{ namespace: 'mcp__x', description: 'Words.' }]);
  expect(read('qwen-code', says('user', 'The following MCP tools came:', '#### x', '- "mcp__x__a": "Words."'))).toEqual(
    [{ name: 'mcp__x__a' }],
  );
});
