import { randomUUID } from 'node:crypto';
import Anthropic from '@anthropic-ai/sdk';
import OpenAI from 'openai';
import type { Sample } from './samples.ts';

const TOOL_RESULT = '(sample tool output)';

/** Plays one sample through the gateway with the vendor's own SDK. Returns how many requests that took. */
export function playSample(sample: Sample, url: string, key: string): Promise<number> {
  const options = { apiKey: key, maxRetries: 0, defaultHeaders: { 'x-aibridge-session-id': randomUUID() } };
  if (sample.api === 'messages') {
    return playMessages(sample, new Anthropic({ ...options, authToken: null, baseURL: `${url}/anthropic` }));
  }
  const openai = new OpenAI({ ...options, baseURL: `${url}/openai/v1` });
  return sample.api === 'chat' ? playChat(sample, openai) : playResponses(sample, openai);
}

async function playMessages({ model, prompt }: Sample, client: Anthropic): Promise<number> {
  const messages: Anthropic.MessageParam[] = [{ role: 'user', content: prompt }];
  for (let requests = 1; ; requests++) {
    const { content } = await client.messages.stream({ model, max_tokens: 1024, messages }).finalMessage();
    const results = content
      .filter((block) => block.type === 'tool_use')
      .map(({ id }) => ({ type: 'tool_result' as const, tool_use_id: id, content: TOOL_RESULT }));
    if (results.length === 0) return requests;
    messages.push({ role: 'assistant', content }, { role: 'user', content: results });
  }
}

async function playChat({ model, prompt }: Sample, client: OpenAI): Promise<number> {
  const messages: OpenAI.ChatCompletionMessageParam[] = [{ role: 'user', content: prompt }];
  for (let requests = 1; ; requests++) {
    const message = await client.chat.completions.stream({ model, messages }).finalMessage();
    const calls = message.tool_calls ?? [];
    if (calls.length === 0) return requests;
    messages.push(
      message,
      ...calls.map(({ id }) => ({ role: 'tool' as const, tool_call_id: id, content: TOOL_RESULT })),
    );
  }
}

async function playResponses({ model, prompt }: Sample, client: OpenAI): Promise<number> {
  await client.responses.stream({ model, input: prompt }).finalResponse();
  return 1;
}
