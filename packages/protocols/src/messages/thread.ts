import type { StoredObject } from '../dialect.ts';
import { asObject, asText, type JsonObject } from '../json/values.ts';
import { MessagesObserver } from './observer.ts';

/** The id of the reply whose thread a request continues. */
export function previousMessageId(json: JsonObject): string | undefined {
  return asText(asObject(json.thread).previous_message_id);
}

const threadAt = (id: string | undefined): StoredObject[] => (id ? [{ kind: 'thread', id }] : []);

export function threadsIn(json: JsonObject): StoredObject[] {
  return threadAt(previousMessageId(json));
}

/** The provider holds a thread under the id of each of its replies. */
export class ThreadObserver extends MessagesObserver {
  storedObjects(): StoredObject[] {
    return threadAt(this.report().responseId);
  }
}
