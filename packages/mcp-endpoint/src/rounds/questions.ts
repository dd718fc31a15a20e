import type { Question } from '@aibridge/mcp';
import { asObject, isObject, type JsonObject } from '@aibridge/protocols';

/** The capability that a question needs and the client has not declared, if there is one. */
export function lackedFor({ method, params = {} }: Question, declared: JsonObject = {}): string | undefined {
  if (method === 'roots/list') return declared.roots ? undefined : 'roots';
  if (method === 'sampling/createMessage') {
    if (!declared.sampling) return 'sampling';
    return (params.tools ?? params.toolChoice) && !asObject(declared.sampling).tools ? 'sampling.tools' : undefined;
  }
  if (method !== 'elicitation/create') return method;
  if (!isObject(declared.elicitation)) return 'elicitation';
  const { form, url } = declared.elicitation;
  if (params.mode === 'url') return url ? undefined : 'elicitation.url';
  // A declaration that names no mode is one of forms.
  return form || !url ? undefined : 'elicitation.form';
}

/** An older server's question, as 2026-07-28 has it. */
export function inNewForm({ method, params = {} }: Question): Question {
  const { elicitationId: _id, ...rest } = params;
  return { method, params: rest };
}
