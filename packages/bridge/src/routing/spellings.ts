/**
 * The entries of a route table that a path may stand for. Clients disagree on whether `/v1` is part of the base URL, so
 * it may be missing or doubled.
 */
export function spellingsOf(path: string): [bare: string, versioned: string] {
  const bare = path.replace(/^(\/v1){1,2}(?=\/)/, '');
  return [bare, `/v1${bare}`];
}
