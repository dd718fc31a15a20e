import { parseExact } from '../json/exact.ts';
import type { Position, TurnKeys } from './fingerprint.ts';

export const HIDDEN_ROUNDS_FORMAT = 1;

/** What really happened in a turn that the client saw as one reply. */
export interface HiddenRounds {
  format: number;
  /** Every round's output, with the results between them. They take the place of the client's copy. */
  items: unknown[];
  /** The results of the last round's injected calls, which go with the client's next message. */
  results: unknown[];
  lastResponseId: string | undefined;
  hasMarks: boolean;
  /** Equal for two turns that made the same calls and got the same results. */
  outcome: string;
  /** For a turn that the provider holds: what the request that goes on from it will not say again. */
  thread?: { position: Position; clientToolNames: string[] };
}

/** Hidden rounds as a store keeps them: opaque text, found by any of its keys. */
export interface StoredRounds {
  keys: readonly string[];
  text: string;
}

/** What a store has returned, newest first, by key. */
export class FoundRounds {
  readonly #byKey = new Map<string, HiddenRounds[]>();

  constructor(found: readonly StoredRounds[]) {
    for (const { keys, text } of found) {
      const rounds = parseExact(text) as HiddenRounds;
      if (rounds.format !== HIDDEN_ROUNDS_FORMAT) continue;
      for (const key of keys) this.#byKey.set(key, [...this.under(key), rounds]);
    }
  }

  under(key: string | undefined): HiddenRounds[] {
    return (key && this.#byKey.get(key)) || [];
  }

  /** The rounds of this turn. Where that is in doubt there are none: another conversation's would be worse. */
  ofTurn({ scoped, sought, isDistinct }: TurnKeys): HiddenRounds | undefined {
    const inScope = this.under(scoped);
    const withMark = this.under(sought.find((key) => this.#byKey.has(key)));
    const both = inScope.filter((rounds) => withMark.includes(rounds));
    if (both.length > 0) return unambiguous(both);
    if (withMark.length > 0) return unambiguous(withMark);
    return unambiguous(inScope.filter((rounds) => !(isDistinct && rounds.hasMarks)));
  }
}

function unambiguous(candidates: HiddenRounds[]): HiddenRounds | undefined {
  return candidates.every(({ outcome }) => outcome === candidates[0]?.outcome) ? candidates[0] : undefined;
}
