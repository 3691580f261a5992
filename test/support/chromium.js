// How every test starts Chromium. Each has a Playwright of its own, so this file imports none.
import { existsSync } from 'node:fs';
import path from 'node:path';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** The options for Playwright's `chromium.launch`: the machine's own Chromium, kept off the network. */
export function launchOptions() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const files = folders.flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => path.join(folder, name)));
  const executablePath = files.find(existsSync);
  if (!executablePath) throw new Error('Chromium is not on the PATH. On Debian: apt-get install chromium');
  return { executablePath, args: FLAGS };
}
