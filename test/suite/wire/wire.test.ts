// The fixtures are the wire that users have stored and that their peers expect, so to change one is to break them.
// They are typed in, not recorded: nothing here writes a file, and `vitest --update` does not touch them.
import { readFileSync, readdirSync } from 'node:fs';
import { deserialize, serialize, serializeToBytes } from 'classwire';
import { describe, expect, test } from 'vitest';
import { members } from './members.js';
import { options } from './options.js';
import { references } from './references.js';
import { types } from './types.js';
import { unions } from './unions.js';

const topics = { members, options, references, types, unions };
const fixtures = new URL('fixtures/', import.meta.url);

test('every folder of fixtures has its cases', () => {
  expect(readdirSync(fixtures).sort()).toEqual(Object.keys(topics));
});

describe.each(Object.entries(topics))('%s', (topic, cases) => {
  const folder = new URL(`${topic}/`, fixtures);

  test('each case has a fixture, and each fixture a case', () => {
    expect(new Set(readdirSync(folder))).toEqual(new Set(Object.keys(cases).map((name) => `${name}.json`)));
  });

  describe.each(Object.entries(cases))('%s', (name, { type, value, options, readsAs }) => {
    const fixture = () =>
      readFileSync(new URL(`${name}.json`, folder), 'utf8')
        .replaceAll('\r\n', '\n')
        .trimEnd();

    test('is written as exactly this text', () => {
      expect(serialize(value, { ...options, type })).toBe(fixture());
      expect(serializeToBytes(value, { ...options, type })).toEqual(new TextEncoder().encode(fixture()));
    });

    test('reads back whole', () => {
      const read = deserialize(type, fixture(), options);
      expect(read).toStrictEqual(readsAs ?? value);
      // Equality sees neither private state nor which objects are one and the same.
      expect(serialize(read, { ...options, type })).toBe(fixture());
    });
  });
});
