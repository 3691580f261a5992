import { deepEqual, equal } from 'node:assert/strict';
import { test } from 'node:test';
import { REPORT } from './support/every-decorator.js';
import { WIRE } from './support/order.js';
import { copy, emptyProject } from './support/project.js';
import { run, start } from './support/tools.js';

// Cloudflare's starter downloads its templates, and Wrangler needs none.
const project = emptyProject('cloudflare');
copy('cloudflare', project);
for (const file of ['order.ts', 'every-decorator.ts']) copy(file, project, `src/${file}`);

async function startWorker(t, file) {
  const addresses = '--ip 127.0.0.1 --port PORT --inspector-ip 127.0.0.1 --inspector-port PORT';
  const server = await start(project, `wrangler dev ${file} ${addresses}`);
  t.after(server.stop);
  return server.origin;
}

test('a Worker gives the wire form, and answers bad input with its issues', async (t) => {
  await run(project, 'tsc --ignoreConfig --noEmit --target es2022 --module preserve src/index.ts');
  const origin = await startWorker(t, 'src/index.ts');
  const post = (body) => fetch(origin, { method: 'POST', body });
  equal(await (await post(WIRE.replace('{', '{"margin":1,'))).text(), WIRE);
  const refusal = await post('{"id":1}');
  deepEqual([refusal.status, (await refusal.json()).map((issue) => issue.path)], [400, ['$.total']]);
});

test('the main entry and every decorator work in a Worker, which forbids eval', async (t) => {
  equal(await (await fetch(await startWorker(t, 'src/decorators.ts'))).text(), REPORT);
});
