// @isolated
// @sweep
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { afterEach, expect, test, vi } from 'vitest';

const program = `
  import { Exclude, Expose, Transform, Type } from 'class-transformer';
  import { deserialize, serialize } from './src/index.ts';
  import { adoptClassTransformer } from './src/integrations/class-transformer/index.ts';
  const get = Map.prototype.get;
  if (frozen) Object.freeze(Map.prototype);
  adoptClassTransformer();
  class User { hash = 'h'; name = ''; age; }
  Exclude()(User.prototype, 'hash');
  Expose({ name: 'n' })(User.prototype, 'name');
  Transform(({ value }) => value + '!')(User.prototype, 'name');
  Type(() => Number)(User.prototype, 'age');
  report(serialize(deserialize(User, '{"n":"a","age":"3"}')), Map.prototype.get === get);
`;

async function run(mainField: string, frozen = false) {
  const { outputFiles } = await build({
    stdin: { contents: program, resolveDir: fileURLToPath(new URL('../../../', import.meta.url)) },
    bundle: true,
    minify: true,
    write: false,
    mainFields: [mainField, 'main'],
  });
  const report = vi.fn();
  runInNewContext(outputFiles[0].text, { report, frozen, TextDecoder, TextEncoder, URL });
  return report.mock.calls[0];
}

test.each(['main', 'module', 'es2015'])("a bundle of class-transformer's %s build is adopted", async (mainField) => {
  expect(await run(mainField)).toEqual(['{"n":"a!!","age":3}', true]);
});

test('with frozen built-ins, a build that cannot be reached is an error', async () => {
  expect((await run('main', true))[0]).toBe('{"n":"a!!","age":3}');
  await expect(run('module', true)).rejects.toThrow("cannot reach class-transformer's metadata");
});

afterEach(() => vi.doUnmock('class-transformer/cjs/storage.js'));

test('the tables are found when the imported storage belongs to another build', async () => {
  const load = async () => {
    vi.resetModules();
    return (await import('../../../src/integrations/class-transformer/adopt.js')).findTables();
  };
  const imported = await load();
  vi.doMock('class-transformer/cjs/storage.js', () => ({ defaultMetadataStorage: {} }));
  const watched = await load();
  for (const name of ['expose', 'exclude', 'type', 'transform'] as const) expect(watched[name]).toBe(imported[name]);
});
