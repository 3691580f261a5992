// Builds the .NET peer, checks (or with --record, rewrites) the recording, then runs both directions against it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = here('../suite/dotnet/recording');
const assembly = here('peer/bin/Debug/net10.0/Peer.dll');

const env = {
  ...process.env,
  DOTNET_CLI_TELEMETRY_OPTOUT: '1',
  DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: 'true',
  DOTNET_GENERATE_ASPNET_CERTIFICATE: 'false',
  DOTNET_NOLOGO: '1',
  // A local DateTime is written with the process's offset. This zone is not UTC, and has no daylight saving.
  TZ: 'Asia/Kolkata',
  CLASSWIRE_PEER: assembly,
};

function fail(message) {
  console.error(message);
  process.exit(1);
}

function dotnet(...args) {
  const { error, status, stdout, stderr } = spawnSync('dotnet', args, { env, encoding: 'utf8', maxBuffer: 2 ** 26 });
  if (error?.code === 'ENOENT') {
    fail('`dotnet` is not on the PATH. Install the .NET 10 SDK, or run `npm test` to check against the recording.');
  }
  if (status !== 0) fail(`\`dotnet ${args.join(' ')}\` failed.\n${error?.message ?? stdout + stderr}`);
  return stdout;
}

/** What .NET does today, as the text of each file of the recording. */
async function record() {
  const files = new Map();
  for (const [topic, cases] of Object.entries(JSON.parse(dotnet(assembly, 'record')))) {
    const filepath = join(folder, `${topic}.json`);
    files.set(`${topic}.json`, await format(JSON.stringify(cases), { ...(await resolveConfig(filepath)), filepath }));
  }
  return files;
}

function staleFiles(files) {
  const stored = existsSync(folder) ? readdirSync(folder) : [];
  const read = (name) => stored.includes(name) && readFileSync(join(folder, name), 'utf8');
  return [...new Set([...stored, ...files.keys()])].filter((name) => read(name) !== files.get(name));
}

const flags = process.argv.slice(2);
if (flags.some((flag) => flag !== '--record')) fail('Usage: npm run test:dotnet [-- --record]');

dotnet(
  'build',
  here('peer/Peer.csproj'),
  '--configuration',
  'Debug',
  '--disable-build-servers',
  '--verbosity',
  'quiet',
);
const files = await record();
const stale = staleFiles(files);

if (flags.includes('--record')) {
  mkdirSync(folder, { recursive: true });
  for (const name of stale) {
    if (files.has(name)) writeFileSync(join(folder, name), files.get(name));
    else rmSync(join(folder, name));
  }
  console.log(`Recorded ${files.size} topics. Changed: ${stale.join(', ') || 'none'}.`);
} else if (stale.length > 0) {
  fail(`The recording is stale: ${stale.join(', ')}. Run \`npm run test:dotnet -- --record\` and review the change.`);
}

const vitest = [here('../../node_modules/vitest/vitest.mjs'), 'run', '--config', here('vitest.config.ts')];
process.exit(spawnSync(process.execPath, vitest, { env, stdio: 'inherit' }).status ?? 1);
