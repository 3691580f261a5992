import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { access, constants, link, open, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { codeOf, endOfLinks, realNameOf } from './file-name.js';

const ignore = (): undefined => undefined;

function ifMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
  return undefined;
}

function refuse(code: string, reason: string): never {
  throw Object.assign(new Error(`${code}: ${reason}`), { code, syscall: 'open' });
}

/** The old mode, less what it would give to people who did not have it, now that the owner or the group may differ. */
function modeFor(old: Stats, now: Stats): number {
  const mode = old.mode & (now.uid === old.uid ? 0o7777 : 0o3777);
  if (now.gid === old.gid) return mode;
  const shared = mode & (mode >> 3) & 0o7;
  return (mode & 0o5700) | (shared << 3) | shared;
}

/** Without this, a power cut can bring the old file back. */
async function syncFolder(folder: string): Promise<void> {
  try {
    const handle = await open(folder, 'r');
    await handle.sync().finally(() => handle.close());
  } catch (error) {
    // Windows, some file systems and a folder that may not be listed all refuse. Only a lost write matters.
    if (['EIO', 'ENOSPC', 'EDQUOT'].includes(codeOf(error)!)) throw error;
  }
}

async function fill(file: string, text: string, old: Stats | undefined, signal?: AbortSignal): Promise<void> {
  // Private until it has the old file's owner and mode.
  const handle = await open(file, 'wx', old ? 0o600 : 0o666);
  try {
    await handle.writeFile(text, { signal });
    if (old) {
      // Only a privileged process may give a file away, but any may be able to keep the group.
      await handle.chown(old.uid, old.gid).catch(() => handle.chown(-1, old.gid).catch(ignore));
      await handle.chmod(modeFor(old, await handle.stat()));
    }
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** A link fails if its name is taken, where a check before a rename would leave a gap. */
async function publishNew(temporary: string, target: string): Promise<void> {
  try {
    await link(temporary, target);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw error;
    // Some file systems have no links, so the name is claimed with an empty file.
    await (await open(target, 'wx')).close();
    await rename(temporary, target).catch(async (failure: unknown) => {
      await rm(target, { force: true });
      throw failure;
    });
  }
}

/** Writes beside the file and then takes its name, so that a reader or a crash sees all of one version. */
export async function replaceFile(file: string, text: string, overwrite: boolean, signal?: AbortSignal): Promise<void> {
  const old = await stat(file).catch(ifMissing);
  if (old) {
    if (!overwrite) refuse('EEXIST', 'file already exists and overwrite is false');
    if (!old.isFile()) refuse(old.isDirectory() ? 'EISDIR' : 'EINVAL', 'not a regular file');
    // A rename would replace even a read-only file.
    await access(file, constants.W_OK);
  }
  const target = await endOfLinks(file);
  const temporary = `${path.dirname(target)}${path.sep}.classwire-${randomUUID()}.tmp`;
  try {
    await fill(temporary, text, old, signal);
    signal?.throwIfAborted();
    await (overwrite ? rename(temporary, target) : publishNew(temporary, target));
  } finally {
    await rm(temporary, { force: true }).catch(ignore);
  }
  await syncFolder(path.dirname(target));
}

interface Queues {
  /** Settles when every call so far has its place. */
  placed: Promise<unknown>;
  /** The last write to each file. */
  readonly last: Map<string, Promise<void>>;
}

const QUEUES = Symbol.for('classwire.writes');

/** Runs `write` after the earlier writes to the same file, by whatever path or copy of the package they came. */
export async function inTurn(file: string, write: () => Promise<void>): Promise<void> {
  const queues = ((globalThis as { [QUEUES]?: Queues })[QUEUES] ??= { placed: Promise.resolve(), last: new Map() });
  const { last } = queues;
  const placed = queues.placed.then(async () => {
    // Some file systems ignore letter case and Unicode's forms. On the others, this costs only a wait.
    const key = (await realNameOf(file).catch(() => path.resolve(file))).normalize().toLowerCase();
    const written = (last.get(key) ?? Promise.resolve()).then(write);
    const settled = written.catch(ignore).then(() => void (last.get(key) === settled && last.delete(key)));
    last.set(key, settled);
    return { written };
  });
  queues.placed = placed.then(ignore, ignore);
  return (await placed).written;
}
