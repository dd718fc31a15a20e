/** Keeps a label whose values come from clients to a fixed number of them. The rest are counted as `other`. */
export class BoundedLabel {
  readonly #limit: number;
  readonly #values = new Set<string>();

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Gives the value a place if one is left. */
  admit(value: string): string {
    if (this.#values.size < this.#limit && /^[\x20-\x7e]{1,128}$/.test(value)) this.#values.add(value);
    return this.peek(value);
  }

  peek(value: string): string {
    return this.#values.has(value) ? value : 'other';
  }
}
