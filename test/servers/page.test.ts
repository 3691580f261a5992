import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fencesIn } from '../unit/docs/fences.js';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8').replaceAll('\r\n', '\n');

test('the code in docs/servers.md is that of the recipes, which the other tests run', () => {
  const recipes = ['jackson', 'pydantic', 'go', 'php'].map((server) => read(`${server}/recipes.ts`));
  expect(fencesIn(read('../../docs/servers.md')).map(({ text }) => text)).toEqual(recipes);
});
