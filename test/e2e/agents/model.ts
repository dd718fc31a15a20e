import { says } from '../../harness/upstream.ts';

/** Each step of a conversation has one of these words in its prompt. */
const STEPS = ['alpha', 'bravo', 'charlie', 'delta', 'echo-step', 'foxtrot', 'golf'];

const namesIn = (tools = []) => tools.flatMap((tool) => [tool.name ?? tool.function?.name, ...namesIn(tool.tools)]);

export const toolsOf = ({ body }) => [
  ...namesIn(body.tools),
  ...(Array.isArray(body.input) ? body.input.flatMap((item) => namesIn(item.tools)) : []),
];

/** A model that answers "Finished" and the latest step that it can see, after any call that it was told to make. */
export function scriptedModel() {
  const planned = [];
  const model = (request) => {
    const { body } = request;
    const said = JSON.stringify((body.messages ?? body.input).filter(({ role }) => !/system|developer/.test(role)));
    const step = STEPS.findLast((word) => said.includes(word));
    const tools = toolsOf(request);
    if (step && planned[0]?.step === step && tools.includes(planned[0].call.name))
      return { parts: [planned.shift().call] };
    if (body.output_config?.format ?? body.text?.format) return says('{"title":"A title"}');
    if (tools.includes('submit_and_exit')) {
      const input = { summary: `Finished ${step}, and checked it.`, verified: true };
      return { parts: [{ type: 'call', name: 'submit_and_exit', input }] };
    }
    // Agents take a summary only in the form that they ask for, and only if it is shorter than the conversation.
    const last = JSON.stringify((body.messages ?? body.input).at(-1));
    const form = /<(state_snapshot|summary)>/.exec(last.replace(/<task-notification>.*/, ''))?.[1];
    if (form) return says(`<${form}>The work goes on.</${form}>`);
    return { ...says(`Finished ${step}.`), usage: { input: 20_000, output: 20 } };
  };
  return Object.assign(model, { callAt: (step, call) => planned.push({ step, call }) });
}
