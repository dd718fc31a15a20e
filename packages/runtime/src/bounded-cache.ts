import { LRUCache } from 'lru-cache';

/** Keeps the `most` entries that were last used. With the library's own `max`, all their room is made at the start. */
export function boundedCache<Value extends object>(most: number): LRUCache<string, Value> {
  return new LRUCache({ maxSize: most, sizeCalculation: () => 1 });
}
