import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { topics } from './cases/index.js';
import { recording } from './support/recording.js';

const all = Object.entries(topics).flatMap(([topic, cases]) =>
  Object.entries(cases).map(([name, ours]) => ({ name: `${topic}: ${name}`, ours, theirs: recording[topic][name] })),
);

test('every case that parts from .NET names its difference', () => {
  const parting = all.filter(
    ({ ours, theirs }) => ours.writes || !ours.refused !== !theirs.refused || !ours.unwritable !== !theirs.unwritable,
  );
  expect(parting.filter(({ ours }) => !ours.difference).map(({ name }) => name)).toEqual([]);
});

test('the manual lists exactly the differences that are tested', () => {
  const manual = readFileSync(new URL('../../../docs/dotnet.md', import.meta.url), 'utf8');
  const listed = [...manual.matchAll(/^\| \*\*(.+?)\*\*/gm)].map((row) => row[1]);
  const tested = new Set(all.flatMap(({ ours }) => ours.difference ?? []));
  expect(listed.sort()).toEqual([...tested].sort());
});
