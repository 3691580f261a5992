import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import * as classwire from 'classwire';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';

const root = fileURLToPath(new URL('../../', import.meta.url));

const model = `
  import * as copy from './src/index.ts';
  import { DateOnly, JsonDerivedType, JsonIgnore, JsonProperty, JsonRequired, setOf } from './src/index.ts';

  @JsonDerivedType(() => Dog, 'dog')
  abstract class Animal {
    @JsonRequired petName = '';
    @JsonProperty('born_on', DateOnly) bornOn?: DateOnly;
    @JsonProperty(setOf(() => Animal)) friends = new Set<Animal>();
    @JsonIgnore chip = 'secret';
  }
  class Dog extends Animal {
    chipId = 0n;
  }
  @JsonDerivedType('cat')
  class Cat extends Animal {}

  export { copy, Animal, Dog, Cat };
`;

const text =
  '{"$type":"dog","petName":"Rex","born_on":"2020-02-29","friends":[{"$type":"cat","petName":"Tom","friends":[]}],"chipId":9007199254740993}';

function bundle(experimentalDecorators: boolean) {
  return buildSync({
    stdin: { contents: model, loader: 'ts', resolveDir: root },
    tsconfigRaw: { compilerOptions: { experimentalDecorators, useDefineForClassFields: true } },
    bundle: true,
    minify: true,
    target: 'es2022',
    format: 'iife',
    globalName: 'bundled',
    write: false,
  }).outputFiles[0].text;
}

describe.each([
  ['standard', false],
  ['legacy', true],
])('a minified bundle with %s decorators', (_, isLegacy) => {
  const code = bundle(isLegacy);
  const load = () => new Function(`${code}; return bundled;`)();

  test.each([true, false])('refuses a frozen instance outside strict mode too, with compile: %s', (compile) => {
    class Frozen {
      size = 0;
      constructor() {
        Object.freeze(this);
      }
    }
    const { copy } = new Function(`${code.replaceAll('"use strict";', '')}; return bundled;`)();
    expect(() => copy.deserialize(Frozen, '{"size":1}', { compile })).toThrow('Frozen.size cannot be assigned');
  });

  test('has the same JSON, alone in a realm with neither Node nor eval', () => {
    const { copy, Animal, Dog } = runInNewContext(
      `${code}; bundled`,
      { URL, TextDecoder, TextEncoder },
      { contextCodeGeneration: { strings: false } },
    );
    expect(Dog.name).not.toBe('Dog');
    expect(copy.serialize(copy.deserialize(Animal, text))).toBe(text);
  });

  test('has its classes read and written by another copy of the package', () => {
    const { copy, Animal, Dog } = load();
    expect(copy.serialize).not.toBe(classwire.serialize);
    const dog = classwire.deserialize(Animal, text);
    expect(dog).toBeInstanceOf(Dog);
    expect([classwire.serialize(dog), copy.serialize(dog)]).toEqual([text, text]);
  });

  test('sees a subclass that another copy registers after first use', () => {
    const { copy, Animal } = load();
    const fish = '{"$type":"fish","petName":"Nemo"}';
    expect(copy.tryDeserialize(Animal, fish).ok).toBe(false);
    @classwire.JsonDerivedType('fish')
    class Fish extends Animal {}
    expect(copy.deserialize(Animal, fish)).toBeInstanceOf(Fish);
  });

  test('agrees with another copy on values, types and errors', () => {
    const { copy } = load();
    const day = copy.DateOnly.parse('2024-03-10');
    expect(day).toBeInstanceOf(classwire.DateOnly);
    expect(classwire.serialize([day], { type: [classwire.DateOnly] })).toBe('["2024-03-10"]');
    expect(classwire.serialize(copy.deserialize(classwire.Unknown, '[9007199254740993]'))).toBe('[9007199254740993]');
    expect(() => copy.deserialize(classwire.setOf(copy.Int32), '[1.5]')).toThrow(classwire.JsonError);
    expect(() => copy.serialize(1, { nope: 1 })).toThrow(classwire.JsonModelError);
  });
});
