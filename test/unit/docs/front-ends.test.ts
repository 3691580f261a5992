import { readFileSync, readdirSync } from 'node:fs';
import * as cw from 'classwire';
import { expect, test } from 'vitest';
import { fencesIn } from './fences.js';

const projects = new URL('../../frontends/projects/', import.meta.url);
const read = (file: string) => readFileSync(new URL(file, projects), 'utf8').replaceAll('\r\n', '\n');

test('the code in docs/front-ends.md is that of the projects which test/frontends runs', () => {
  // A file that the page shows starts with its path in the project. The others only drive it.
  const shown = readdirSync(projects, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.tsx?$/.test(file) && read(file).startsWith(`// ${file.replace(/^[^/]+\//, '')}\n`));
  const blocks = fencesIn(read('../../../docs/front-ends.md')).map(({ text }) => text);
  expect(shown).toContain('order.ts');
  expect(blocks.sort()).toEqual(shown.map(read).sort());
});

test('Next.js is tried with every decorator', () => {
  const decorators = Object.entries(cw).flatMap(([name, value]) =>
    name.startsWith('Json') && typeof value === 'function' && !String(value).startsWith('class') ? [name] : [],
  );
  const used = new Set(read('every-decorator.ts').match(/(?<=@)Json\w+/g));
  expect([...used].sort()).toEqual(decorators.sort());
});
