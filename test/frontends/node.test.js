import { equal } from 'node:assert/strict';
import { test } from 'node:test';
import { copy, emptyProject } from './support/project.js';
import { run } from './support/tools.js';

test('Node runs a contract by stripping its types', async () => {
  const project = emptyProject('node');
  copy('node', project);
  await run(
    project,
    'tsc --ignoreConfig --noEmit --module nodenext --erasableSyntaxOnly --verbatimModuleSyntax main.ts',
  );
  equal(await run(project, 'node main.ts'), '{"id":9007199254740993}\n');
});
