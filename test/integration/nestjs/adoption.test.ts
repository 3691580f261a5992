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
