import { expect, test } from 'vitest';
import { formsOf } from '../spellings.ts';
import { TOPICS } from './index.ts';

test("no name is declared twice, in two topics or as a secret's file form", () => {
  const names = TOPICS.flatMap(({ settings }) => formsOf(settings));
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});
