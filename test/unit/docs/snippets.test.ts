// @sweep
import { readFileSync, readdirSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { publicExports } from './entries.js';
import { exampleSnippets } from './example-snippets.js';
import { install, root } from './install.js';
import { pageSnippets } from './page-snippets.js';
import { readmeUses } from './readme-uses.js';
import { workshop } from './workshop.js';

const read = (file: string) => readFileSync(path.join(root, file), 'utf8').replaceAll('\r\n', '\n');
const filesIn = (folder: string, ending: string) =>
  readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);

const exports = publicExports();
const pages = [...readdirSync(root).filter((name) => name.endsWith('.md')), ...filesIn('docs', '.md')];
const unreadable: unknown[] = [];
const manual = pages.flatMap((page) => {
  try {
    return pageSnippets(page, read(page));
  } catch (error) {
    unreadable.push(String(error));
    return [];
  }
});
const examples = filesIn('src', '.ts').flatMap((source) => exampleSnippets(source, read(source), exports));

let visits = 0;
const bystander = createServer((socket) => void (visits++, socket.destroy()));
await new Promise<void>((resolve) => bystander.listen(0, '127.0.0.1', resolve));
const { port } = bystander.address() as AddressInfo;

const block = (label: string, text: string) => `\`\`\`${label}\n${text}\n\`\`\`\n\n`;
const comment = (code: string) => `/**\n@example\n${block('ts', code)}*/`;
const emitted = `import 'classwire';
class A { @((..._: unknown[]) => {}) at!: Date; }
console.log((Reflect as any).getMetadata('design:type', A.prototype, 'at')?.name);`;
const served = `import { createServer } from 'node:http';
const server = createServer((_, response) => response.end('hello'));
await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
console.log(await (await fetch(\`http://127.0.0.1:\${(server.address() as { port: number }).port}\`)).text());
server.close();`;

/** Pages and comments that try the checker itself, each with the fault that its last block has. */
const trials = [
  ['a type error', block('ts', 'const a: string = null;'), /not assignable/],
  ['a missing import', block('ts', 'serialize(1);'), /Cannot find name 'serialize'/],
  ['a throw', block('ts', 'throw new Error("no");'), /status 1/],
  ['wrong output', block('ts', 'console.log(1);') + block('text', '2'), /It printed\n1\n/],
  ['wrong output of JavaScript', block('js', 'console.log(1);') + block('text', '2'), /It printed\n1\n/],
  ['a block in a list', `1. Step\n\n${block('ts', 'a;').replace(/^/gm, '   ')}`, /Cannot find name 'a'/],
  ['a name from an earlier block', block('ts', 'const a = 1;') + block('ts', 'a;'), /Cannot find name 'a'/],
  ["another's server", block('ts', `await fetch('http://127.0.0.1:${port}');`), /only to a server of its own/],
  ['a wrong result in a comment', comment('serialize([1]); // [2]'), /The comment says \[2\]/],
  ['wrong output in a comment', comment('console.log(1, 2); // 1 3'), /The comment says 1 3/],
  ['a server of its own', block('ts', served) + block('text', 'hello'), /^$/],
  ['emitted metadata', block('ts legacy', emitted) + block('text', 'Date'), /^$/],
  [
    'a sibling file',
    block('ts title="a.ts"', 'export const a = 1;') +
      block('ts', "import { a } from './a.js'; console.log(a);") +
      block('text', '1'),
    /^$/,
  ],
].map(([name, text, fault], index) => ({
  name,
  fault: fault as RegExp,
  snippets: String(text).startsWith('/**')
    ? exampleSnippets(`trial-${index}`, String(text), exports)
    : pageSnippets(`trial-${index}`, String(text)),
}));

let project: string;
let faultsOf: Awaited<ReturnType<typeof workshop>>;
beforeAll(async () => {
  project = await install();
  faultsOf = await workshop(project, [
    ...manual,
    ...readmeUses,
    ...examples,
    ...trials.flatMap(({ snippets }) => snippets),
  ]);
}, 300_000);
afterAll(() => {
  bystander.close();
  rmSync(project, { recursive: true, force: true });
});

describe.each([
  ['the manual', manual],
  ["the README's functions", readmeUses],
  ['the doc comments', examples],
])('%s', (_, snippets) => {
  test('has examples', () => expect(snippets.length).toBeGreaterThan(0));

  test.concurrent.for(snippets.map((snippet) => [snippet.place, snippet] as const))(
    '%s',
    async ([, snippet], { expect }) => {
      expect((await faultsOf(snippet)).join('\n')).toBe('');
    },
  );
});

test('every block of the manual has a known label', () => expect(unreadable).toEqual([]));

test('the README has an example with its output', () => {
  expect(manual.some(({ place, output }) => place.startsWith('README.md') && output)).toBe(true);
});

test('the README and the tutorial install the current version', () => {
  const { version } = JSON.parse(read('package.json'));
  const named = ['README.md', 'docs/tutorial.md'].flatMap((page) => read(page).match(/classwire-[\d.]+tgz/g));
  expect(new Set(named)).toEqual(new Set([`classwire-${version}.tgz`]));
});

describe('the checker', () => {
  test.each(trials)('judges $name', async ({ snippets, fault }) => {
    expect((await faultsOf(snippets.at(-1)!)).join('\n')).toMatch(fault);
    expect(visits).toBe(0);
  });

  test.each(['typescript', 'tsx', 'ts skip', 'ts title="../a.ts"', ''])('refuses the label "%s"', (label) => {
    expect(() => pageSnippets('page', block(label, ''))).toThrow('page:1: unknown label');
  });

  test('refuses a repeated title, an open block and an example that is no block', () => {
    expect(() => pageSnippets('page', block('ts title="a.ts"', '').repeat(2))).toThrow('is taken');
    expect(() => pageSnippets('page', '```ts\n')).toThrow('never closed');
    expect(() => exampleSnippets('a.ts', '/**\n * @example\n * a();\n */', [])).toThrow('labelled ts');
  });
});
