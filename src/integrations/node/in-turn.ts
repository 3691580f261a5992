import path from 'node:path';
import { realNameOf } from './links.js';

interface Queues {
  /** Settles when every call so far has its place. */
  placed: Promise<unknown>;
  /** The last write to each file. */
  readonly last: Map<string, Promise<void>>;
}

const ignore = (): void => {};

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
