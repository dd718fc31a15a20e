import { promptOf, startToolServer } from '@aibridge/stand-in';
import { expect } from 'vitest';
import { cleanUp } from './processes.ts';

export const textResult = (text) => ({ content: [{ type: 'text', text }] });
export const toolNamed = (name, more) => ({
  name,
  description: `The tool ${name}.`,
  inputSchema: { type: 'object' },
  ...more,
});

export const text = (words) => ({ type: 'text', text: words });
export const thinking = (words) => ({ type: 'thinking', text: words });
export const call = (name, input = {}, id = undefined) => ({ type: 'call', name, input, id });

export const rpcError = (code, message, data = undefined) => Object.assign(new Error(message), { code, data });

const EVERY_CAPABILITY = {
  tools: { listChanged: true },
  prompts: { listChanged: true },
  resources: { listChanged: true, subscribe: true },
  completions: {},
  logging: {},
};

const defaultHandlers = () => ({
  'prompts/list': () => ({ prompts: [{ name: 'greet', arguments: [{ name: 'who' }] }] }),
  'prompts/get': ({ name, arguments: input = {} }) => ({
    messages: [{ role: 'user', content: text(`prompt ${name} ${JSON.stringify(input)}`) }],
  }),
  'resources/list': () => ({ resources: [{ name: 'readme', uri: 'docs://readme' }] }),
  'resources/templates/list': () => ({ resourceTemplates: [{ name: 'page', uriTemplate: 'docs://pages/{page}' }] }),
  'resources/read': ({ uri }) => ({ contents: [{ uri, text: `text of ${uri}` }] }),
  'completion/complete': ({ argument }) => ({ completion: { values: [`${argument.value}-completed`] } }),
});

/**
 * A real MCP server. A test sets `list` and `answer`, and finds what was asked in `lists` and `calls`. Their last
 * argument is a `ToolRequest`, which has `progress`, `log`, `ask` and `signal`.
 *
 * `generation` is `old`, `sse`, `new` or `both`, and may be set again while it runs. With `everything` it also has a
 * prompt, a resource, a template, completion and a log: a test sets `handlers[method]`, finds what was asked in
 * `requests`, and tells of changes with `announce`.
 */
export async function startMcp(names = ['lookup'], { generation = 'old', everything = false, ...options } = {}) {
  const mcp = {
    reset() {
      Object.assign(mcp, { generation, lists: [], calls: [], requests: [], intercept: () => false });
      mcp.list = () => ({ tools: names.map((name) => toolNamed(name)) });
      mcp.answer = (name, input) => textResult(`result of ${name} ${JSON.stringify(input)}`);
      mcp.handlers = everything ? defaultHandlers() : {};
    },
  };
  mcp.reset();
  const server = await startToolServer({
    capabilities: everything ? EVERY_CAPABILITY : undefined,
    ...options,
    generation: () => mcp.generation,
    intercept: (request, response) => mcp.intercept(request, response),
    list(cursor, request) {
      mcp.lists.push({ cursor, ...request });
      return mcp.list(cursor, request);
    },
    call(name, input, request) {
      mcp.calls.push({ name, input, ...request });
      return mcp.answer(name, input, request);
    },
    other(method, params, request) {
      mcp.requests.push({ method, ...request });
      if (!mcp.handlers[method]) throw rpcError(-32601, 'Method not found');
      return mcp.handlers[method](params, request);
    },
  });
  cleanUp(server.close);
  return Object.assign(mcp, server);
}

/** An upstream's answer that gives these turns, one for each call. A turn may be just its list of parts. */
export function inTurn(...turns) {
  return () => {
    const turn = turns.length > 1 ? turns.shift() : turns[0];
    return Array.isArray(turn) ? { parts: turn } : turn;
  };
}

export const offeredNames = ({ body }) =>
  (body.tools ?? []).map((tool) => tool.name ?? tool.function?.name ?? tool.type);

/** Each request starts with the whole of the one before, as a prompt cache needs. */
export function expectEachToExtendTheLast(calls) {
  const prompts = calls.map(({ whole }) => promptOf(whole));
  expect(prompts.length).toBeGreaterThan(1);
  for (const [at, earlier] of prompts.slice(0, -1).entries())
    expect(prompts[at + 1].slice(0, earlier.length)).toEqual(earlier);
}

/** One start, one end, and indexes and sequence numbers with no gaps. */
export function expectOneResponse(api, events) {
  const count = (...types) => events.filter(({ type }) => types.includes(type)).length;
  const countsUp = (numbers) => expect(numbers).toEqual([...numbers.keys()]);
  if (api === 'messages') {
    expect([count('message_start'), count('message_delta'), count('message_stop'), events.at(-1).type]).toEqual([
      1,
      1,
      1,
      'message_stop',
    ]);
    for (const edge of ['start', 'stop'])
      countsUp(events.filter(({ type }) => type === `content_block_${edge}`).map(({ index }) => index));
  } else if (api === 'chat') {
    const choices = events.flatMap((chunk) => chunk.choices);
    expect(new Set(events.map(({ id }) => id)).size).toBe(1);
    expect([
      choices.filter(({ delta }) => delta.role).length,
      choices.filter((choice) => choice.finish_reason).length,
    ]).toEqual([1, 1]);
    countsUp([...new Set(choices.flatMap(({ delta }) => delta.tool_calls ?? []).map(({ index }) => index))]);
  } else {
    expect([count('response.created'), count('response.completed', 'response.incomplete')]).toEqual([1, 1]);
    countsUp(events.map((event) => event.sequence_number));
    const done = events.filter(({ type }) => type === 'response.output_item.done');
    countsUp(done.map((event) => event.output_index));
    expect(events.at(-1).response.output).toEqual(done.map(({ item }) => item));
  }
}
