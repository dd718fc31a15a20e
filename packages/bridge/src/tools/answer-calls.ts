import { type InjectedCall, type InjectedTool, parseObject, type ToolResult } from '@aibridge/protocols';
import { untilAborted } from '@aibridge/runtime';
import type { Interception } from '../pipeline/interception.ts';
import { boundedResult } from './bounded-result.ts';
import type { ToolOptions } from './tool-options.ts';

const MAX_CALLS_PER_TURN = 64;

const failure = (text: string): ToolResult => ({ isError: true, content: [{ type: 'text', text }] });

export const noAnswerWithin = (timeoutMs: number): string =>
  `The tool did not answer within ${timeoutMs / 1000} s. It may still have acted.`;

/**
 * Runs one turn's injected calls at the same time, once they are on the record, and gives each a result. With
 * `refusal` none is run, and that is their result.
 */
export async function answerCalls(
  { trail, downstream, injection }: Interception,
  { timeoutMs = 120_000, maxResultBytes = 256 * 1024 }: ToolOptions,
  calls: readonly InjectedCall[],
  refusal: string | undefined,
): Promise<ToolResult[]> {
  const planned = calls.map((call) => {
    const tool = injection?.tools.get(call.name);
    return { call, tool, settle: trail.addInjectedCall(call, tool) };
  });
  if (refusal === undefined) await trail.announce();

  return Promise.all(
    planned.map(async ({ call, tool, settle }, at) => {
      const startedAt = performance.now();
      const notRun = refusal ?? (at < MAX_CALLS_PER_TURN ? undefined : `one turn may make ${MAX_CALLS_PER_TURN} calls`);
      const outcome = notRun
        ? failure(`The call was not run: ${notRun}.`)
        : await run(tool, call, timeoutMs, downstream.signal);
      const result = boundedResult(outcome, maxResultBytes);
      settle(result, performance.now() - startedAt);
      return result;
    }),
  );
}

async function run(
  tool: InjectedTool | undefined,
  call: InjectedCall,
  timeoutMs: number,
  request: AbortSignal,
): Promise<ToolResult> {
  if (!tool) return failure(`There is no tool named ${call.name}.`);
  const input = parseObject(call.input);
  if (!input) return failure('The arguments are not a JSON object.');

  const timeout = new AbortController();
  const timer = timeoutMs > 0 ? setTimeout(() => timeout.abort(), timeoutMs) : undefined;
  const signal = AbortSignal.any([request, timeout.signal]);
  try {
    signal.throwIfAborted();
    // A tool that ignores its signal must not hold the request.
    return await untilAborted(tool.call(input, signal), signal);
  } catch (error) {
    if (request.aborted) return failure('The call was cancelled, because its request ended.');
    if (timeout.signal.aborted) return failure(noAnswerWithin(timeoutMs));
    return failure(error instanceof Error ? error.message : String(error));
  } finally {
    clearTimeout(timer);
  }
}
