import { findRedis } from './redis-binary.js';

/** Fetches Redis once, before the test files race for it. */
export function setup() {
  findRedis();
}
