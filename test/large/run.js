// Runs each large case in a process of its own, under a cap on its heap. Build first. An argument picks cases by name.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { cases } from './cases.js';

/** Only so that a stall fails and does not hang. */
const PATIENCE = 300_000;

const [first = '', name] = process.argv.slice(2);

if (first === '--case') {
  await cases[name].run();
} else {
  for (const [name, { megabytes }] of Object.entries(cases).filter(([name]) => name.includes(first))) {
    const command = [`--max-old-space-size=${megabytes}`, fileURLToPath(import.meta.url), '--case', name];
    const start = Date.now();
    const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', timeout: PATIENCE });
    console.log(`${status === 0 ? 'ok    ' : 'FAILED'} ${name} (${megabytes} MB, ${Date.now() - start} ms)`);
    if (status === 0) continue;
    console.log(stderr.slice(0, 1500));
    process.exitCode = 1;
  }
}
