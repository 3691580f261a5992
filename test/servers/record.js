// Runs the servers' programs and records what they print: `node test/servers/record.js [jackson pydantic go php]`.
//
// A program such as jackson/Habits.java prints a line for each case: a name, a space and JSON. That is kept in
// Habits.printed.txt. If there is a Habits.sent.txt, which holds what classwire writes in the same form, it is the
// program's standard input, and the program also prints what it makes of each line. The tests read only these files.
//
// It needs pydantic 2, and these Debian packages: default-jdk, libjackson2-databind-java,
// libjackson2-datatype-joda-java, golang-go and php-cli. JACKSON_CLASSPATH names other jars.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const jars = ['jackson-core', 'jackson-annotations', 'jackson-databind', 'jackson-datatype-joda', 'joda-time'];
const classPath = process.env.JACKSON_CLASSPATH ?? jars.map((jar) => `/usr/share/java/${jar}.jar`).join(':');

const servers = {
  jackson: { ending: '.java', command: ['java', '-Dfile.encoding=UTF-8', '--class-path', classPath] },
  pydantic: { ending: '.py', command: ['python3', '-X', 'utf8'] },
  go: { ending: '.go', command: ['go', 'run'] },
  php: { ending: '.php', command: ['php'] },
};

function fail(message) {
  console.error(message);
  process.exit(1);
}

function record(program, { ending, command: [tool, ...args] }) {
  const stem = program.slice(0, -ending.length);
  const input = existsSync(`${stem}.sent.txt`) ? readFileSync(`${stem}.sent.txt`) : '';
  const env = { ...process.env, TZ: 'UTC' };
  const { error, status, stdout, stderr } = spawnSync(tool, [...args, program], { input, env, encoding: 'utf8' });
  if (status !== 0) fail(`${tool} could not run ${program}.\n${error?.message ?? stdout + stderr}`);
  writeFileSync(`${stem}.printed.txt`, stdout);
  console.log(`Recorded ${stem}.printed.txt`);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(servers);
for (const name of names) {
  if (!Object.hasOwn(servers, name)) fail(`Usage: node test/servers/record.js [${Object.keys(servers).join(' ')}]`);
  const folder = fileURLToPath(new URL(`${name}/`, import.meta.url));
  for (const file of readdirSync(folder)) if (file.endsWith(servers[name].ending)) record(folder + file, servers[name]);
}
