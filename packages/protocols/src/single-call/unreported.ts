import type { Usage, UsageDetails } from '@aibridge/records';

/** A run of which the provider gave no count, and for which none can be estimated. */
export function unreported(details: UsageDetails): Usage {
  return { input: 0, output: 0, cacheRead: 0, cacheWrite: 0, details, basis: 'none' };
}
