// Each whole program of the tutorial is run in Node, and the page must show what its call gave there.
import { deepEqual, equal, ok } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { inspect } from 'node:util';
import { transformSync } from 'esbuild';
import { open } from './playground.js';

const require = createRequire(new URL('../../package.json', import.meta.url));
const classwire = require('classwire');
const { toJsonSchema } = require('classwire/schema');

const tutorial = readFileSync(new URL('../../docs/tutorial.md', import.meta.url), 'utf8');
const programs = [...tutorial.matchAll(/```ts\n([^]*?)```/g)].map(([, program]) => program);
const titles = [...tutorial.matchAll(/^## (.+)/gm)].map(([, title]) => title.replaceAll('`', ''));

/** The arguments with which a program reads. */
function callIn(program) {
  let call;
  const spy =
    (read) =>
    (...args) =>
      read(...(call = args));
  const spied = {
    ...classwire,
    deserialize: spy(classwire.deserialize),
    tryDeserialize: spy(classwire.tryDeserialize),
  };
  const { code } = transformSync(program, { loader: 'ts', format: 'cjs', target: 'es2022' });
  new Function('require', 'console', code)(() => spied, { log() {} });
  return call;
}

/** Its names and values in order, each once, since Node shows a shared object twice and the page does not. */
const wordsIn = (text) => [...new Set(text.replace(/<same as #\d+>|#\d+/g, '').match(/'[^']*'|\w+/g))];

const { page, panes } = await open();

test('the menu has every step', async () => {
  ok(titles.length > 0);
  equal(programs.length, titles.length);
  deepEqual(
    await page.locator('option').allTextContents(),
    titles.map((title, index) => `${index + 1}. ${title}`),
  );
});

for (const [index, program] of programs.entries()) {
  test(titles[index], async () => {
    const [type, json, options] = callIn(program);
    await page.getByLabel('Example').selectOption({ index });
    const shown = await panes();
    equal(await page.inputValue('#json'), json);
    deepEqual(JSON.parse(shown.schema), toJsonSchema(type, options));

    const result = classwire.tryDeserialize(type, json, options);
    if (result.ok) {
      deepEqual(wordsIn(shown.instance), wordsIn(inspect(result.value, { depth: null })));
      equal(shown.written, classwire.serialize(result.value, options));
    } else {
      const textOf = ({ path, line, column, message }) => `${path} line ${line}, column ${column}${message}`;
      deepEqual(shown.issues, result.error.issues.map(textOf));
      equal(shown.written, 'Nothing was read, so there is nothing to write.');
    }
  });
}
