import { readFileSync, readdirSync } from 'node:fs';
import { deserialize, serialize } from 'classwire';
import { expect, test } from 'vitest';
import { fencesIn } from '../unit/docs/fences.js';
import { Profile } from './recipes/row.js';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8').replaceAll('\r\n', '\n');

test('the code in docs/orms.md is that of the recipes, which the other tests run', () => {
  const recipes = readdirSync(new URL('recipes', import.meta.url)).map((name) => read(`recipes/${name}`));
  const blocks = fencesIn(read('../../docs/orms.md')).map(({ text }) => text);
  expect(blocks.sort()).toEqual(recipes.sort());
});

test.each([true, false])('a contract that copies a wider row has only its members, with compile: %s', (compile) => {
  const profile = new Profile({ name: 'Ada', passwordHash: 'secret' });
  const texts = [
    serialize(profile, { compile }),
    serialize({ ...profile }, { compile, type: Profile }),
    JSON.stringify(profile),
  ];
  expect(texts).toEqual(Array(3).fill('{"name":"Ada"}'));
  expect({ ...deserialize(Profile, '{"name":"Ada","passwordHash":"own"}', { compile }) }).toEqual({ name: 'Ada' });
});
