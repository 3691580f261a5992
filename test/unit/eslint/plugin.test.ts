// The plug-in as ESLint's command loads it, from the built package.
import { readFileSync, rmSync } from 'node:fs';
import { meta } from 'classwire/eslint';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { build, install, node, root, writeFiles } from '../docs/install.js';

let folder: string;
beforeAll(async () => {
  folder = await install();
  await build(folder, 'cjs');
}, 300_000);
afterAll(() => rmSync(folder, { recursive: true }));

const forms = `[
  defineConfig({ plugins: { classwire }, extends: ['classwire/recommended'] }),
  defineConfig({ plugins: { classwire }, extends: ['classwire/strict'] }),
  [{ plugins: { classwire } }, classwire.configs.recommended, classwire.configs.strict],
]`;
const report = `Promise.all(${forms}.map(async (overrideConfig) => {
  const { rules } = await new ESLint({ overrideConfigFile: true, overrideConfig }).calculateConfigForFile('a.ts');
  return Object.keys(rules).filter((name) => rules[name][0] === 2);
})).then((all) => console.log(all.join(' ')));`;

test.each([
  [
    'import.mjs',
    "import classwire from 'classwire/eslint'; import { ESLint } from 'eslint'; import { defineConfig } from 'eslint/config';",
  ],
  [
    'require.cjs',
    "const classwire = require('classwire/eslint'), { ESLint } = require('eslint'), { defineConfig } = require('eslint/config');",
  ],
  [
    'default.cjs',
    "const classwire = require('classwire/eslint').default, { ESLint } = require('eslint'), { defineConfig } = require('eslint/config');",
  ],
])('its configs go with the plug-in itself in %s', async (file, imports) => {
  writeFiles(folder, { [file]: `${imports}\n${report}` });
  expect(await node([file], folder)).toEqual({
    status: 0,
    output: 'classwire/declare-types classwire/use-contracts classwire/use-contracts\n',
  });
});

test("meta has the package's name and version", () => {
  const { name, version } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));
  expect(meta).toEqual({ name, namespace: name, version });
});
