/**
 * `{ ...base, ...more }`, for code that runs on every request. On Node 20, a literal that starts with a spread and then
 * adds a key gets a hidden class of its own each time, so every later read of it misses V8's caches.
 * Not for JSON from outside, whose `__proto__` key would be assigned rather than copied.
 */
export function merged<Base extends object, More extends object>(base: Base, more: More): Base & More {
  return Object.assign({}, base, more);
}
