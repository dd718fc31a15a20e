/** Keycloak writes the group eng as /eng. */
const bare = (name: string): string => name.trim().replace(/^\/+/, '');

/** Equal but for case and the composition of accents. */
const spellingOf = (name: string): string => bare(name).normalize().toLowerCase();

/** As `aibridge_group_key` in Postgres, by which a look-alike such as a dotless i is the same letter too. */
const keyOf = (name: string): string =>
  bare(name).normalize('NFKD').toLowerCase().toUpperCase().toLowerCase().replaceAll('i\u0307', 'i').normalize('NFKC');

type Likeness = 'same' | 'alike' | 'other';

/** Someone's groups, by every name that the settings may have for them. */
export class Membership {
  readonly #spellings: ReadonlySet<string>;
  readonly #keys: ReadonlySet<string>;
  readonly #formerKeys: ReadonlySet<string>;
  /** One entry for each name in the settings that has been asked about. */
  readonly #answers = new Map<string, Likeness>();

  /** `formerNames` are those from before a renaming that still mean one of `names`. */
  constructor(names: readonly string[], formerNames: readonly string[] = []) {
    this.#spellings = new Set(names.map(spellingOf));
    this.#keys = new Set(names.map(keyOf));
    this.#formerKeys = new Set(formerNames.map(keyOf));
  }

  /** For what grants something, which a look-alike must not get. */
  has(name: string): boolean {
    return this.#likeness(name) === 'same';
  }

  /** For what limits, which holds under any spelling, as a budget does. */
  fallsUnder(name: string): boolean {
    return this.#likeness(name) !== 'other';
  }

  #likeness(name: string): Likeness {
    let answer = this.#answers.get(name);
    if (answer) return answer;
    const key = keyOf(name);
    if (this.#spellings.has(spellingOf(name)) || this.#formerKeys.has(key)) answer = 'same';
    else answer = this.#keys.has(key) ? 'alike' : 'other';
    this.#answers.set(name, answer);
    return answer;
  }
}
