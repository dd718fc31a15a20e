/** Rounds a cost, but never down to free: a short text's embedding costs less than half a millionth of a dollar. */
export function wholeMicros(micros: number): number {
  return micros > 0 ? Math.max(1, Math.round(micros)) : 0;
}
