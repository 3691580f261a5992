import { equal } from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { BUILD, HERE, NODE } from './places.js';
import { freePort, serve } from './server.js';

/** All that this test's tools print. */
const LOG = path.join(BUILD, `${path.basename(process.argv[1], '.test.js')}.log`);

// Next refuses a workspace that has the home folder in it.
const home = mkdtempSync(path.join(tmpdir(), 'classwire-frontends-'));
const refused = path.join(home, 'refused-hosts.txt');
writeFileSync(refused, '');

// No setting stops `next dev` or create-next-app from asking for the latest version, so they ask this server.
const registry = await serve((_, response) => response.writeHead(404).end());

/** All that a tool gets, so that nothing depends on the user's own settings. */
const ENV = {
  PATH: [
    path.dirname(NODE),
    path.join(BUILD, 'node_modules/.bin'),
    path.join(HERE, 'node_modules/.bin'),
    process.env.PATH,
  ].join(path.delimiter),
  HOME: home,
  CI: 'true',
  NO_COLOR: '1',
  NODE_OPTIONS: `--require ${JSON.stringify(path.join(import.meta.dirname, 'loopback-only.cjs'))}`,
  REFUSED_HOSTS_FILE: refused,
  npm_config_registry: registry,
  npm_registry: registry,
  npm_config_update_notifier: 'false',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
  NG_CLI_ANALYTICS: 'false',
  NG_DISABLE_VERSION_CHECK: '1',
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  // The banner is what looks for an update.
  WRANGLER_HIDE_BANNER: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
};

/** Each tool leads a process group, so that its workers end with it. */
const running = new Set();

function stopAll() {
  for (const { pid } of running) process.kill(-pid, 'SIGKILL');
  running.clear();
}

process.on('exit', () => {
  stopAll();
  rmSync(home, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
after(() => {
  stopAll();
  equal(readFileSync(refused, 'utf8'), '', 'a tool reached for the network');
});

function launch(cwd, command) {
  const [file, ...args] = command.split(' ');
  const child = spawn(file, args, { cwd, env: ENV, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const tool = { child, output: '' };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      tool.output += chunk;
      appendFileSync(LOG, chunk);
    });
  }
  if (child.pid) running.add(child);
  child.on('exit', () => running.delete(child));
  return tool;
}

/** Runs a command whose words hold no spaces, and resolves to all that it printed. */
export async function run(cwd, command) {
  const tool = launch(cwd, command);
  const [status] = await once(tool.child, 'close');
  if (status !== 0) throw new Error(`${command} failed in ${cwd}:\n${tool.output}`);
  return tool.output;
}

/** Starts a server, with a free port in place of each `PORT`, and resolves once the first of them answers. */
export async function start(cwd, command) {
  const ports = await Promise.all(command.match(/PORT/g).map(freePort));
  const origin = `http://127.0.0.1:${ports[0]}`;
  const tool = launch(
    cwd,
    command.replace(/PORT/g, () => ports.shift()),
  );
  const answers = () => fetch(`${origin}/favicon.ico`).then(Boolean, () => false);
  while (!(await answers())) {
    if (!running.has(tool.child)) throw new Error(`${command} ended in ${cwd}:\n${tool.output}`);
    await setTimeout(200);
  }
  async function stop() {
    if (!running.delete(tool.child)) return;
    process.kill(-tool.child.pid, 'SIGKILL');
    await once(tool.child, 'exit');
  }
  return { origin, stop };
}
