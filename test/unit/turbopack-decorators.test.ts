// The calls that Turbopack makes, by hand. test/frontends has the real Next.js make them.
import * as cw from 'classwire';
import { expect, test } from 'vitest';

const element = (fields: object): any => ({ ...fields, [Symbol.toStringTag]: 'Descriptor' });
const field = (key: string | symbol, placement = 'own') =>
  element({ kind: 'field', key, placement, descriptor: { configurable: true, writable: true, enumerable: true } });
const method = (type: cw.Class, key: string) =>
  element({
    kind: 'method',
    key,
    placement: 'prototype',
    descriptor: Object.getOwnPropertyDescriptor(type.prototype, key),
  });
const itself = () => element({ kind: 'class', elements: [] });

/** Every decorator runs before the class exists, and every finisher after. */
function decorate(type: cw.Class, ...uses: [decorator: any, described: object][]) {
  const results = uses.map(([decorator, described]) => decorator(described) ?? described);
  for (const { finisher } of results) expect(finisher(type)).toBeUndefined();
}

test('fields, accessors, hooks and classes take decorators, bare or called', () => {
  class Animal {
    name = '';
    secret = 'hidden';
    get initial() {
      return this.name[0];
    }
    shout() {
      this.name = this.name.toUpperCase();
    }
  }
  class Dog extends Animal {}
  decorate(
    Animal,
    [cw.JsonProperty(String), method(Animal, 'initial')],
    [cw.JsonProperty('n', String), field('name')],
    [cw.JsonRequired, field('name')],
    [cw.JsonOnDeserialized, method(Animal, 'shout')],
    [cw.JsonContract, itself()],
  );
  decorate(Dog, [cw.JsonDerivedType('dog'), itself()]);

  const dog = cw.deserialize(Animal, '{"$type":"dog","n":"rex"}');
  expect(JSON.stringify(dog)).toBe('{"$type":"dog","n":"REX","initial":"R"}');
  expect(() => cw.deserialize(Dog, '{}')).toThrow('required');
});

test("a user's decorator may call several of ours", () => {
  class Row {
    id = 0;
  }
  const key = (...site: [any, any]) => {
    cw.JsonProperty('ID')(...site);
    cw.JsonRequired(...site);
  };
  decorate(Row, [key, field('id')]);
  expect(cw.serialize(new Row())).toBe('{"ID":0}');
  expect(() => cw.deserialize(Row, '{}')).toThrow('required');
});

class Misused {
  run() {}
}

test.each<[string, unknown, object]>([
  ['@JsonProperty belongs on a property, not on a class.', cw.JsonProperty, itself()],
  ['@JsonContract belongs on a class, not on a member.', cw.JsonContract(), field('a')],
  ['@JsonIgnore on Misused.a: a static member belongs to no instance.', cw.JsonIgnore, field('a', 'static')],
  ['@JsonRequired on Misused.Symbol(a): a symbol cannot name a member.', cw.JsonRequired, field(Symbol('a'))],
  ['@JsonProperty on Misused.run: a method holds no data.', cw.JsonProperty(String), method(Misused, 'run')],
  ['@JsonOnSerialized on Misused.a: a hook must be a method.', cw.JsonOnSerialized, field('a')],
])('%s', (message, decorator, described) => {
  expect(() => decorate(Misused, [decorator, described])).toThrow(message);
});
