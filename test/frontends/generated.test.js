// What `classwire generate --core` writes, under each tool's own settings.
import { equal, match, ok } from 'node:assert/strict';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { copy, edit, emptyProject, nextProject, viteProject } from './support/project.js';
import { run } from './support/tools.js';

const REPORT = '9007199254740993 2024-03-10 2 4242';

async function generateIn(project, folder, files) {
  copy('generated', project, folder);
  await run(path.join(project, folder), 'classwire generate openapi.yaml --out api.ts --core --side client');
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(project, folder, name), text);
}

const scriptsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(path.join(folder, name), 'utf8'))
    .join('\n');

function hasOnlyUsedClasses(code) {
  ok(code.includes('due_on'));
  ok(!code.includes('never_bundled'));
}

const MAIN = "import { report } from './report.ts';\nconsole.log(report());\n";

test("Node's type stripping runs it", async () => {
  const project = emptyProject('generated-node');
  await generateIn(project, '.', { 'main.ts': MAIN });
  equal(await run(project, 'node main.ts'), `${REPORT}\n`);
});

test('Vite checks and builds it, without the unused class', async () => {
  const project = await viteProject('generated-vite');
  await generateIn(project, 'src', { 'main.ts': MAIN });
  await run(project, 'npm run build');
  const code = scriptsIn(path.join(project, 'dist'));
  hasOnlyUsedClasses(code);
  // Vite's own code at the start of a bundle asks the page for this one thing.
  const page = 'globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };\n';
  writeFileSync(path.join(project, 'built.js'), page + code);
  equal(await run(project, 'node built.js'), `${REPORT}\n`);
});

test('Next.js checks it, and renders it in a server and a client component', async () => {
  const project = await nextProject('generated-next');
  await generateIn(project, 'app', {
    'client.tsx': `'use client';
      import { report } from './report';
      export const Client = () => <i>{report()}</i>;`,
    'page.tsx': `import { Client } from './client';
      import { report } from './report';
      export default function Page() { return <p><b>{report()}</b><Client /></p>; }`,
  });
  edit(project, 'app/report.ts', ['./api.ts', './api']);
  await run(project, 'next build');
  match(
    readFileSync(path.join(project, '.next/server/app/index.html'), 'utf8'),
    new RegExp(`<b>${REPORT}</b><i>${REPORT}</i>`),
  );
  hasOnlyUsedClasses(scriptsIn(path.join(project, '.next/static')));
});
