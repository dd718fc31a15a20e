/** Enough to judge by, and a bound on the work for a long value. */
const SAMPLE = 160;
const PIECE = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
const SHORT_WORD = /^(?:a[nst]|b[ey]|db|i[dfnst]|js|my|no|o[fnr]|to|u[ips]|src|ssh|ssl|tls|tmp|jwt|html|https?|xml)$/i;
const SAYABLE = /^(?=.*[aeiouy])(?!.*[^aeiouy]{5})(?!.*q[^u])[a-z]{3,16}$/i;

/** The share of a value's letters and digits that are in words, however those are joined: near 1 for code and paths. */
export function wordShare(value: string): number {
  let [inWords, all] = [0, 0];
  const sample = value.slice(0, SAMPLE);
  const hasCapitalWords = !/[a-z][A-Z]{3}|[A-Z]{3}\d*[a-z]/.test(sample);
  for (const piece of sample.match(PIECE) ?? []) {
    all += piece.length;
    const isCapitals = piece.length > 2 && piece === piece.toUpperCase();
    if (piece.length > 1 && (hasCapitalWords || !isCapitals) && (SAYABLE.test(piece) || SHORT_WORD.test(piece)))
      inWords += piece.length;
  }
  return all === 0 ? 1 : inWords / all;
}

/** Whether a value reads as made by a machine. Entropy cannot tell: a long identifier has as much as a short key. */
export function looksRandom(value: string): boolean {
  const digitGroups = value.slice(0, SAMPLE).match(/[A-Za-z]\d+(?=[A-Za-z])/g)?.length ?? 0;
  return wordShare(value) < (digitGroups >= 2 ? 0.85 : 0.65);
}
