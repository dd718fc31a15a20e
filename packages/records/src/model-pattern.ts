/** Whether a model's name fits a pattern, in which `*` stands for any text. */
export function matchesModel(pattern: string, model: string): boolean {
  const [first = '', ...pieces] = pattern.split('*');
  const last = pieces.pop();
  if (last === undefined) return model === pattern;
  let at = first.length;
  for (const piece of pieces) {
    const found = model.indexOf(piece, at);
    if (found === -1) return false;
    at = found + piece.length;
  }
  return model.startsWith(first) && model.endsWith(last) && at <= model.length - last.length;
}
