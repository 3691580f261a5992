// @isolated
import { afterEach, expect, test, vi } from 'vitest';

const ADOPT = '../../../src/integrations/class-transformer/adopt.js';

afterEach(() => vi.doUnmock(ADOPT));

async function load() {
  vi.resetModules();
  return import('classwire/nestjs');
}

test('nothing is written while the decorators cannot be read', async () => {
  vi.doMock(ADOPT, () => {
    throw new Error('broken installation');
  });
  const { transformerPackage } = await load();
  await expect(Promise.resolve(transformerPackage)).rejects.toThrow();
  expect(() => transformerPackage.classToPlain({})).toThrow('Call adoptClassTransformer() at start-up.');
});

test('once they are loaded, the package can be called at once', async () => {
  const { transformerPackage } = await load();
  await transformerPackage;
  class Point {
    x = 0;
  }
  expect(transformerPackage.classToPlain(transformerPackage.plainToInstance(Point, { x: 1 }))).toEqual({ x: 1 });
});

test('only a missing class-transformer counts as not installed', async () => {
  const { isNotInstalled } = await import('../../../src/integrations/nestjs/adoption.js');
  const errors = [
    { code: 'ERR_MODULE_NOT_FOUND', message: "Cannot find package 'class-transformer' imported from /app/a.js" },
    { code: 'MODULE_NOT_FOUND', message: "Cannot find module 'class-transformer'\nRequire stack:" },
    { code: 'MODULE_NOT_FOUND', message: "Cannot find module '../class-transformer/adopt.js'" },
    { message: "'class-transformer' threw" },
  ];
  expect(errors.map(isNotInstalled)).toEqual([true, true, false, false]);
});
