// @isolated
import { ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { afterEach, expect, test, vi } from 'vitest';

async function load() {
  vi.resetModules();
  return { ...(await import('classwire')), ...(await import('classwire/nestjs')) };
}

const methods = () => [
  Reflect.get(ValidationPipe.prototype, 'loadTransformer'),
  ...['getContextOptions', 'serialize', 'transformToPlain'].map((name) =>
    Reflect.get(ClassSerializerInterceptor.prototype, name),
  ),
];

afterEach(() => vi.doUnmock('@nestjs/common'));

test("a second copy wraps nothing again, and the first one's wrappers know its packages", async () => {
  const originals = methods();
  await load();
  const wrapped = methods();
  const second = await load();
  expect(wrapped.filter((method) => originals.includes(method))).toEqual([]);
  expect(methods()).toEqual(wrapped);

  class User {
    @second.JsonProperty('user_id') id = 1;
    @second.JsonIgnore hash = 'h';
  }
  const transformerPackage = second.createTransformerPackage();
  await transformerPackage;
  const interceptor = new ClassSerializerInterceptor(new Reflector(), { transformerPackage });
  const pipe = new ValidationPipe({ transformerPackage, transform: true });
  // These make Nest forget the package.
  new ClassSerializerInterceptor(new Reflector());
  new ValidationPipe();
  expect(interceptor.serialize(new User(), {})).toEqual({ user_id: 1 });
  await expect(pipe.transform({ user_id: 'x' }, { type: 'body', metatype: User })).rejects.toThrow(
    second.JsonBadRequestException,
  );
});

test('a version of Nest that lacks one of the methods is refused on import', async () => {
  vi.doMock('@nestjs/common', async (original) => ({ ...(await original<object>()), ValidationPipe: class {} }));
  await expect(load()).rejects.toThrow('this version of Nest has no ValidationPipe.loadTransformer');
});
