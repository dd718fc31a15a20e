import { asObject, isObject, type JsonObject } from '../json/values.ts';

/**
 * Tells which output item an event is about: by `output_index`, because Copilot changes an item's id from event to
 * event; else, on servers that send no index, by id; else by order.
 */
export class ItemSlots {
  #done = 0;

  /** Call it once for each event. Nothing for an event about the response as a whole. */
  slotOf(event: JsonObject): unknown {
    const isOfItem = isObject(event.item) || 'delta' in event || 'arguments' in event;
    const slot = event.output_index ?? asObject(event.item).id ?? event.item_id ?? (isOfItem ? this.#done : undefined);
    if (event.type === 'response.output_item.done') this.#done++;
    return slot;
  }
}
