import { deserialize, serialize } from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../../support/issues.js';
import { topics } from './cases/index.js';
import { recording } from './support/recording.js';
import { shapeOf } from './support/shape-of.js';
import { wireOf } from './support/wire-of.js';

test('both sides have the same cases', () => {
  const names = (all: Record<string, object>) =>
    Object.entries(all).flatMap(([topic, cases]) => Object.keys(cases).map((name) => `${topic}: ${name}`));
  expect(names(topics).sort()).toEqual(names(recording).sort());
});

describe.each(Object.keys(topics))('%s', (topic) => {
  for (const [name, ours] of Object.entries(topics[topic])) {
    const theirs = recording[topic]?.[name] ?? {};
    const text = theirs.wrote ?? theirs.given;

    if (text !== undefined) {
      test(`${name}: reading`, () => {
        const read = () => deserialize(ours.type, text, ours.options);
        if (ours.refused) expect(issuesOf(read)).toEqual([ours.refused]);
        else expect(shapeOf(read())).toStrictEqual(shapeOf((ours.readsAs ?? ours.value!)()));
      });
    }

    if (theirs.given === undefined) {
      test(`${name}: writing`, () => {
        const write = () => serialize(ours.value!(), { ...ours.options, type: ours.type });
        if (ours.unwritable) {
          expect(issuesOf(write)).toEqual([ours.unwritable]);
        } else if (ours.writes) {
          expect(write()).toBe(ours.writes);
          expect(ours.writes).not.toBe(theirs.wrote);
        } else if (ours.exact) {
          expect(write()).toBe(theirs.wrote);
        } else {
          expect(wireOf(write())).toStrictEqual(wireOf(theirs.wrote!));
        }
      });
    }
  }
});
