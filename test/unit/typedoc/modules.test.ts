import { afterAll, describe, expect, test } from 'vitest';
import { removeProjects, run } from './run.js';
import { sectionOf } from './site.js';

afterAll(removeProjects);

const user = { 'src/user.ts': 'export class User {}', 'dist/user.js': 'export class User { id = 0; }' };
const keysOf = (folder: string, page: string) => sectionOf(folder, page)?.rows.map(([key]) => key);

describe('matching built classes to pages', () => {
  const twins = {
    'src/a/user.ts': 'export class User {}',
    'src/b/user.ts': 'export class User {}',
    'dist/a/user.js': 'export class User { a = 0; }',
    'dist/b/user.js': 'export class User { b = 0; }',
    'dist/index.js': "export * as a from './a/user.js'; export * as b from './b/user.js';",
  };

  test('goes by the name of the export, in a namespace or as the default too', async () => {
    const { folder, messages } = await run(
      {
        'src/model.ts': 'export class User {} export namespace shop { export class Cart {} } export default class D {}',
        'dist/model.js': `class x { id = 0; } export { x as User };
          export const shop = { Cart: class { items = []; } }; shop.again = shop;
          export default class D { d = 0; }`,
      },
      ['dist/model.js'],
    );
    expect(messages).toEqual([]);
    expect(['User', 'shop.Cart', 'default'].map((page) => keysOf(folder, page))).toEqual([['id'], ['items'], ['d']]);
  });

  test('tells classes of one name apart by their files', async () => {
    const { folder, messages } = await run(twins, ['dist/b/user.js', 'dist/a/user.js', 'dist/index.js']);
    expect(messages).toEqual([]);
    expect([keysOf(folder, 'a_user.User'), keysOf(folder, 'b_user.User')]).toEqual([['a'], ['b']]);
  });

  test("does not give a class its namesake's form", async () => {
    const { folder } = await run(twins, ['dist/b/user.js']);
    expect([keysOf(folder, 'a_user.User'), keysOf(folder, 'b_user.User')]).toEqual([undefined, ['b']]);
  });

  test('warns where it would have to guess', async () => {
    const { folder, messages } = await run(twins, ['dist/index.js']);
    expect(messages).toEqual([
      'Warn: classwire: Several classes are named User. List the built file of each in classwireModules to tell them apart.',
    ]);
    expect(keysOf(folder, 'a_user.User')).toBeUndefined();
  });

  test('warns of a module that has no class in the docs', async () => {
    const { messages } = await run({ ...user, 'dist/other.js': 'export class Other {}' }, ['dist/other.js']);
    expect(messages).toEqual([
      'Warn: classwire: No class that dist/other.js exports is in the docs. Add its source to entryPoints.',
    ]);
  });
});

test('an undocumented class is still reported as one', async () => {
  const { folder, messages } = await run(user, ['dist/user.js'], { validation: { notDocumented: true } });
  expect(messages).toEqual([expect.stringMatching(/User .*does not have any documentation/)]);
  expect(keysOf(folder, 'User')).toEqual(['id']);
});

test.each<[string, Record<string, string>, string[], unknown, string | RegExp]>([
  ['no module', {}, [], undefined, 'Set classwireModules to the built JavaScript modules that export'],
  ['a missing module', {}, ['dist/none.js'], undefined, 'dist/none.js does not exist. Build your project'],
  ['a module that throws', { 'a.js': 'throw new Error("no")' }, ['a.js'], undefined, 'a.js could not be loaded: no'],
  ['a source file', { 'a.ts': 'throw "no"' }, ['a.ts'], undefined, /a.ts could not be loaded: .* Build it first/],
  ['a module with no class', { 'a.js': 'export const a = 1' }, ['a.js'], undefined, 'a.js exports no class.'],
  [
    'an unknown option',
    {},
    ['dist/user.js'],
    { namin: 'camelCase' },
    /classwireOptions: unknown option "namin".*naming/,
  ],
  ['options that are no object', {}, ['dist/user.js'], 'camelCase', 'classwireOptions: the options must be an object'],
  [
    'a mistake in the model',
    { 'dist/user.js': 'export class User { userId = 0; user_id = 0; }' },
    ['dist/user.js'],
    { naming: 'snake_case' },
    'User has no JSON form. User.userId and User.user_id both have the wire name "user_id".',
  ],
])('%s is one clear error', async (_, files, modules, classwireOptions, message) => {
  const { messages } = await run({ ...user, ...files }, modules, { classwireOptions });
  expect(messages).toEqual([expect.stringMatching(/^Error: classwire: /)]);
  expect(messages[0]).toMatch(message);
});

describe('under the packages strategy', () => {
  const packageOf = (name: string, typedoc: object) => ({
    [`${name}/package.json`]: JSON.stringify({ name, type: 'module' }),
    [`${name}/tsconfig.json`]: JSON.stringify({ compilerOptions: { lib: ['es5'], types: [] }, files: ['src/user.ts'] }),
    [`${name}/typedoc.json`]: JSON.stringify({ entryPoints: ['src/user.ts'], skipErrorChecking: true, ...typedoc }),
    [`${name}/src/user.ts`]: 'export class User {}',
    [`${name}/dist/package.json`]: '{ "type": "module" }',
    [`${name}/dist/user.js`]: `export class User { ${name}Id = 0; }`,
  });
  const own = { classwireModules: ['dist/user.js'] };

  test.each([
    ['the root', {}, {}, ['a/dist/user.js', 'b/dist/user.js'], ['"a_id"', '"b_id"']],
    ['each package', own, { ...own, classwireOptions: { naming: 'kebab-case' } }, [], ['"a_id"', '"b-id"']],
    ['one package', {}, own, [], [undefined, '"b_id"']],
  ])('%s may name the modules', async (_, a, b, modules, names) => {
    const { folder, messages } = await run({ ...packageOf('a', a), ...packageOf('b', b) }, modules, (root: string) => ({
      entryPointStrategy: 'packages',
      entryPoints: [`${root}/a`, `${root}/b`],
      tsconfig: `${root}/a/tsconfig.json`,
      packageOptions: { disableSources: true, readme: 'none' },
      classwireOptions: { naming: 'snake_case' },
    }));
    expect(messages).toEqual([]);
    expect(['a.User', 'b.User'].map((page) => sectionOf(folder, page)?.rows[0][1])).toEqual(names);
  });
});
