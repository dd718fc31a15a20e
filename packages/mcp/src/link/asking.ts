import { asObject, isObject, type JsonObject } from '@aibridge/protocols';
import type { Asker, Question } from '../link.ts';
import { type Incoming, withoutHop } from './messages.ts';

export const LOG_LEVELS = ['debug', 'info', 'notice', 'warning', 'error', 'critical', 'alert', 'emergency'];
/** Each capability that can be relayed, with those of its parts that can. A change of roots cannot. */
const RELAYED = { elicitation: ['form', 'url'], sampling: ['context', 'tools'], roots: [] };

export const severityOf = (level: unknown): number => LOG_LEVELS.indexOf(String(level));

/** What a server is told of the client's capabilities. Two clients that can do the same get the same text. */
export function relayed(declared: JsonObject = {}): JsonObject {
  return Object.fromEntries(
    Object.entries(RELAYED).flatMap(([name, parts]) => {
      const capability = declared[name];
      if (!isObject(capability)) return [];
      return [[name, Object.fromEntries(parts.flatMap((part) => (capability[part] ? [[part, {}]] : [])))]];
    }),
  );
}

export function mayAsk({ method, params = {} }: Question, { elicitation, sampling, roots }: JsonObject = {}): boolean {
  if (method === 'roots/list') return isObject(roots);
  if (method === 'sampling/createMessage') return isObject(sampling) && (!params.tools || Boolean(sampling.tools));
  if (method !== 'elicitation/create' || !isObject(elicitation)) return false;
  return params.mode === 'url' ? Boolean(elicitation.url) : Boolean(elicitation.form || !elicitation.url);
}

/** Passes on a request's progress, news of lists, and the log from the level that the asker wants. */
export function tell({ onProgress, log, onListChanged }: Asker, { method, params }: Incoming): void {
  const { progressToken: _, ...told } = withoutHop(asObject(params));
  try {
    if (method === 'notifications/progress') onProgress?.(told);
    if (method.endsWith('/list_changed')) onListChanged?.(method);
    if (method === 'notifications/message' && log && severityOf(told.level) >= severityOf(log.level)) log.write(told);
  } catch {
    // A notification that cannot be passed on is no reason to fail its call, or the others on its stream.
  }
}
