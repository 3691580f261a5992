// @isolated
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import * as promises from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { JsonError, JsonModelError } from 'classwire';
import { readJsonFile, writeJsonFile } from 'classwire/node';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

vi.mock('node:fs/promises', { spy: true });

class Settings {
  maxUsers = 0;
}

const isPosix = process.platform !== 'win32';
const systemError = (code: string) =>
  Object.assign(new Error(`${code}: failed, call 'other'`), { code, syscall: 'call' });

let folder: string;
let file: string;
const inFolder = (...names: string[]) => path.join(folder, ...names);
const contents = () =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(inFolder(name), 'utf8')]));

beforeEach(() => {
  folder = fs.mkdtempSync(path.join(tmpdir(), 'classwire-'));
  file = inFolder('a.json');
});
afterEach(() => {
  vi.resetAllMocks();
  fs.rmSync(folder, { recursive: true });
});

test('a value goes to a file and back, by path or URL', async () => {
  const settings = Object.assign(new Settings(), { maxUsers: 3 });
  await writeJsonFile(pathToFileURL(file), settings, { naming: 'snake_case', indent: 1 });
  expect(contents()).toEqual({ 'a.json': '{\n "max_users": 3\n}' });
  expect(await readJsonFile(Settings, file, { naming: 'snake_case' })).toStrictEqual(settings);
});

describe('reading', () => {
  test('detects UTF-16', async () => {
    fs.writeFileSync(file, '\ufeff"é"', 'utf16le');
    expect(await readJsonFile(String, file)).toBe('é');
  });

  test('names the file in every error', async () => {
    await expect(readJsonFile(Settings, file)).rejects.toMatchObject({
      code: 'ENOENT',
      path: file,
      message: `ENOENT: no such file or directory, reading Settings from ${file}`,
    });
    await expect(readJsonFile(Settings, folder)).rejects.toThrow(`reading Settings from ${folder}`);
    fs.writeFileSync(file, '{\n"maxUsers":"3"}');
    await expect(readJsonFile(Settings, file)).rejects.toThrow(JsonError);
    await expect(readJsonFile(Settings, file)).rejects.toThrow(`from ${file}\n  $.maxUsers (line 2, column 12)`);
  });

  test('refuses a file past maxBytes unread', async () => {
    fs.writeFileSync(file, '12345');
    const onProgress = vi.fn();
    await expect(readJsonFile(Number, file, { maxBytes: 4, onProgress })).rejects.toThrow('larger than 4 bytes');
    expect(onProgress).not.toHaveBeenCalled();
    expect(await readJsonFile(Number, file, { maxBytes: 5, onProgress })).toBe(12345);
    expect(onProgress).toHaveBeenCalledWith(5);
  });

  test('stops at a signal', async () => {
    fs.writeFileSync(file, '1');
    await expect(readJsonFile(Number, file, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  });
});

describe('a failed write leaves the old file and nothing else', () => {
  beforeEach(() => fs.writeFileSync(file, 'old'));
  afterEach(() => expect(contents()).toEqual({ 'a.json': 'old' }));

  test('for a bad value', async () => {
    await expect(writeJsonFile(file, ['x'], { type: [Number] })).rejects.toThrow(`writing Number[] to ${file}\n  $[0]`);
  });

  test('for a full disk', async () => {
    const { open } = await vi.importActual<typeof promises>('node:fs/promises');
    vi.mocked(promises.open).mockImplementationOnce(async (...args) => {
      const handle = await open(...args);
      await handle.write('half');
      return Object.assign(handle, { writeFile: () => Promise.reject(systemError('ENOSPC')) });
    });
    await expect(writeJsonFile(file, 1)).rejects.toMatchObject({
      code: 'ENOSPC',
      message: `ENOSPC: failed, writing JSON to ${file}`,
    });
  });

  test.each(['rename', 'access', 'stat'] as const)('when %s fails', async (name) => {
    vi.mocked(promises[name]).mockRejectedValueOnce(systemError('EACCES'));
    await expect(writeJsonFile(file, 1)).rejects.toMatchObject({ code: 'EACCES', path: file });
  });

  test('for a signal', async () => {
    await expect(writeJsonFile(file, 1, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  });

  test('with overwrite: false', async () => {
    await expect(writeJsonFile(file, 1, { overwrite: false })).rejects.toMatchObject({ code: 'EEXIST', path: file });
  });

  test('for a folder, or a missing one', async () => {
    await expect(writeJsonFile(folder, 1)).rejects.toMatchObject({ code: 'EISDIR' });
    await expect(writeJsonFile(inFolder('no', 'b'), 1)).rejects.toMatchObject({
      code: 'ENOENT',
      path: inFolder('no', 'b'),
    });
  });
});

test('a killed write leaves the old file whole', async () => {
  fs.writeFileSync(file, 'old');
  const entry = new URL('../../../src/integrations/node/index.ts', import.meta.url).href;
  // The child stops for good once half of the text is on the disk. It blocks, because with a promise that never
  // settles the open file would be collected as garbage, and on Node 26 that ends a process.
  const script = `
    import { writeSync } from 'node:fs';
    import { open } from 'node:fs/promises';
    const [entry, file] = process.argv.slice(1);
    const { writeJsonFile } = await import(entry);
    const handle = await open(file);
    await handle.close();
    Object.getPrototypeOf(handle).writeFile = async function (text) {
      await this.write(text.slice(0, 3));
      writeSync(1, 'half');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    };
    await writeJsonFile(file, [1, 2, 3]);`;
  const child = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script, entry, file], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  await once(child.stdout, 'data');
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(Object.values(contents()).sort()).toEqual(['[1,', 'old']);
  expect(contents()['a.json']).toBe('old');
});

describe.each([true, false])('overwrite: false, where hard links work: %s', (hasLinks) => {
  beforeEach(() => {
    if (!hasLinks) vi.mocked(promises.link).mockRejectedValue(systemError('EPERM'));
  });

  test('lets one of several writers win', async () => {
    const results = await Promise.allSettled([0, 1, 2, 3].map((n) => writeJsonFile(file, n, { overwrite: false })));
    const outcomes = results.map((result) => (result.status === 'fulfilled' ? 'won' : result.reason.code));
    expect(outcomes.toSorted()).toEqual(['EEXIST', 'EEXIST', 'EEXIST', 'won']);
    expect(contents()).toEqual({ 'a.json': String(outcomes.indexOf('won')) });
  });
});

test('a claimed name is given up if the write fails', async () => {
  vi.mocked(promises.link).mockRejectedValue(systemError('EPERM'));
  vi.mocked(promises.rename).mockRejectedValue(systemError('EIO'));
  await expect(writeJsonFile(file, 1, { overwrite: false })).rejects.toMatchObject({ code: 'EIO' });
  expect(contents()).toEqual({});
});

describe.runIf(isPosix)('an existing file', () => {
  test.each([0o600, 0o666, 0o750])('keeps the mode %i', async (mode) => {
    fs.writeFileSync(file, 'old');
    fs.chmodSync(file, mode);
    await writeJsonFile(file, 1);
    expect([fs.statSync(file).mode & 0o777, contents()]).toEqual([mode, { 'a.json': '1' }]);
  });

  test('keeps the links to it, even if it is still to be made', async () => {
    fs.mkdirSync(inFolder('x', 'y'), { recursive: true });
    fs.symlinkSync(inFolder('x', 'y'), inFolder('short'));
    fs.symlinkSync('../real.json', inFolder('x', 'y', 'link'));
    fs.symlinkSync(inFolder('short', 'link'), file);
    for (const value of [1, 2]) {
      await writeJsonFile(file, value);
      expect(fs.readFileSync(inFolder('x', 'real.json'), 'utf8')).toBe(String(value));
    }
    expect(fs.lstatSync(file).isSymbolicLink()).toBe(true);
  });

  test('is not replaced if it is a loop of links or a pipe', async () => {
    fs.symlinkSync(file, file);
    await expect(writeJsonFile(file, 1)).rejects.toMatchObject({ code: 'ELOOP' });
    await once(spawn('mkfifo', [inFolder('pipe')]), 'exit');
    await expect(writeJsonFile(inFolder('pipe'), 1)).rejects.toThrow('not a regular file');
  });
});

test('a mistake in the call is named', async () => {
  await expect(readJsonFile(file as never, Settings as never)).rejects.toThrow('swapped');
  await expect(writeJsonFile({} as never, file)).rejects.toThrow('writeJsonFile(path, value): expected a path');
  await expect(writeJsonFile(new URL('data:,'), 1)).rejects.toThrow(JsonModelError);
  await expect(writeJsonFile(file, 1, { overwite: false } as never)).rejects.toThrow('Did you mean "overwrite"?');
});

describe('writes that are not awaited', () => {
  test('land in the order of the calls, by any path to the file', async () => {
    const paths: (string | URL)[] = [file, pathToFileURL(file), path.relative('.', file)];
    if (isPosix) {
      fs.symlinkSync(file, inFolder('link'));
      fs.symlinkSync(folder, inFolder('here'));
      paths.push(inFolder('link'), inFolder('here', 'a.json'));
    }
    for (const last of paths) {
      fs.rmSync(file, { force: true });
      await Promise.all([...paths.map((one) => writeJsonFile(one, 'x'.repeat(300_000))), writeJsonFile(last, 1)]);
      expect(fs.readFileSync(file, 'utf8').slice(0, 9)).toBe('1');
    }
  });

  test('hold the value as it was, and outlive one that fails', async () => {
    const list = [1];
    const writes = [writeJsonFile(file, 0, { signal: AbortSignal.abort() }), writeJsonFile(file, list)];
    list.push(2);
    expect((await Promise.allSettled(writes)).map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
    expect(contents()).toEqual({ 'a.json': '[1]' });
  });
});

describe.runIf(isPosix)('through its handles, a write', () => {
  async function onOpen(change: (name: string, handle: promises.FileHandle) => object) {
    const { open } = await vi.importActual<typeof promises>('node:fs/promises');
    vi.mocked(promises.open).mockImplementation(async (...args) => {
      const handle = await open(...args);
      return Object.assign(handle, change(String(args[0]), handle));
    });
  }

  test('syncs the file before it has its name, and the folder after', async () => {
    const synced: unknown[] = [];
    await onOpen((name) => ({ sync: async () => void synced.push([name === folder, fs.existsSync(file)]) }));
    await writeJsonFile(file, 1);
    expect(synced).toEqual([
      [false, false],
      [true, true],
    ]);
  });

  test('fails if the folder was not stored, but not if it cannot be synced', async () => {
    let code = 'EINVAL';
    await onOpen((name) => (name === folder ? { sync: () => Promise.reject(systemError(code)) } : {}));
    await writeJsonFile(file, 1);
    code = 'EIO';
    await expect(writeJsonFile(file, 2)).rejects.toMatchObject({ code, path: file });
  });

  test.each([
    [0o660, 0o600],
    [0o664, 0o644],
    [0o606, 0o600],
    [0o6755, 0o755],
  ])('that cannot keep the owner and the group narrows the mode %i to %i', async (before, after) => {
    fs.writeFileSync(file, 'old');
    fs.chmodSync(file, before);
    await onOpen(() => ({ stat: async () => ({ uid: -2, gid: -2 }) }));
    await writeJsonFile(file, 1);
    expect(fs.statSync(file).mode & 0o7777).toBe(after);
  });
});
