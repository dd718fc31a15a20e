import { type Json, type Part, pieces, type RenderContext, type Rendering } from './turn.ts';

interface Item {
  whole: Json;
  /** What differs from `whole` when the item is announced. */
  start: Json;
  events: Json[];
}

export function renderResponses(parts: Part[], context: RenderContext): Rendering {
  const { input, output, cacheRead, cacheWrite } = context.usage;
  const items = parts.map((part) => itemOf(part, context));
  const head = {
    id: context.id('resp_'),
    object: 'response',
    created_at: Math.floor(Date.now() / 1000),
    model: context.request.model,
    tools: context.request.tools ?? [],
    error: null,
  };
  const usage = {
    input_tokens: input + cacheRead + cacheWrite,
    input_tokens_details: { cached_tokens: cacheRead, cache_write_tokens: cacheWrite },
    output_tokens: output,
    output_tokens_details: { reasoning_tokens: 0 },
    total_tokens: input + cacheRead + cacheWrite + output,
  };
  const opening = { ...head, status: 'in_progress', output: [], usage: null };
  const status = context.truncated ? 'incomplete' : 'completed';
  const body = { ...head, status, output: items.map((item) => item.whole), usage };
  const events = [
    { type: 'response.created', response: opening },
    { type: 'response.in_progress', response: opening },
    ...items.flatMap(({ whole, start, events }, output_index) => [
      { type: 'response.output_item.added', output_index, item: { ...whole, ...start } },
      ...events.map((event) => ({ ...event, item_id: whole.id, output_index })),
      { type: 'response.output_item.done', output_index, item: whole },
    ]),
    { type: `response.${status}`, response: body },
  ];
  return { body, events: events.map((event, sequence_number) => ({ ...event, sequence_number })) };
}

function itemOf(part: Part, { id, request }: RenderContext): Item {
  const status = 'completed';
  switch (part.type) {
    case 'text': {
      const content = { type: 'output_text', text: part.text, annotations: [] };
      return {
        whole: { id: id('msg_'), type: 'message', role: 'assistant', status, content: [content] },
        start: { status: 'in_progress', content: [] },
        events: textEvents('content_part', 'output_text', content, { content_index: 0 }),
      };
    }
    case 'thinking': {
      const sealed = String(request.include).includes('reasoning.encrypted_content') ? id('sealed_') : undefined;
      const summary = { type: 'summary_text', text: part.text };
      return {
        whole: { id: id('rs_'), type: 'reasoning', summary: [summary], encrypted_content: sealed },
        start: { summary: [] },
        events: textEvents('reasoning_summary_part', 'reasoning_summary_text', summary, { summary_index: 0 }),
      };
    }
    case 'call': {
      const call = { call_id: part.id ?? id('call_'), name: part.name, arguments: JSON.stringify(part.input) };
      return {
        whole: {
          id: id('fc_'),
          type: 'function_call',
          status,
          ...call,
          ...(part.namespace && { namespace: part.namespace }),
        },
        start: { status: 'in_progress', arguments: '' },
        events: [
          ...pieces(call.arguments).map((delta) => ({ type: 'response.function_call_arguments.delta', delta })),
          { type: 'response.function_call_arguments.done', name: call.name, arguments: call.arguments },
        ],
      };
    }
    case 'custom_call':
      return {
        whole: { ...part, id: id('ctc_'), type: 'custom_tool_call', call_id: id('call_'), status },
        start: { input: '' },
        events: [],
      };
    case 'web_search':
      return {
        whole: { id: id('ws_'), type: 'web_search_call', status, action: { type: 'search', query: part.query } },
        start: { status: 'in_progress', action: undefined },
        events: [{ type: 'response.web_search_call.completed' }],
      };
  }
}

function textEvents(partName: string, textName: string, part: { text: string }, position: Json): Json[] {
  return [
    { type: `response.${partName}.added`, part: { ...part, text: '' } },
    ...pieces(part.text).map((delta) => ({ type: `response.${textName}.delta`, delta })),
    { type: `response.${textName}.done`, text: part.text },
    { type: `response.${partName}.done`, part },
  ].map((event) => ({ ...event, ...position }));
}
