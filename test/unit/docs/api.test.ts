import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { type Export, entries, publicExports } from './entries.js';
import { root } from './install.js';

const exports = publicExports();
const lacking = (tag: string, among: Export[]) =>
  among.filter(({ tags }) => !tags.includes(tag)).map(({ specifier, name }) => `${name} in ${specifier}`);

test('every decorator and function has an example', () => {
  const callable = exports.filter(({ isCallable }) => isCallable);
  expect(callable.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['JsonProperty', 'JsonRequired', 'serialize']),
  );
  // A function of classwire/core links to its namesake in the main entry, which has the example.
  const own = callable.filter(
    ({ specifier, name }) =>
      specifier !== 'classwire/core' ||
      !callable.some((other) => other.specifier === 'classwire' && other.name === name),
  );
  expect(lacking('example', own)).toEqual([]);
});

test('every export has a topic', () => {
  expect(lacking('group', exports)).toEqual([]);
});

test('the site has every entry of the package', () => {
  const { entryPoints } = JSON.parse(readFileSync(path.join(root, 'typedoc.json'), 'utf8'));
  expect(entryPoints).toEqual(entries.map(({ source }) => source));
});
