import { arrayOf, Int32, JsonConstructor, JsonProperty, mapOf, recordOf, setOf } from 'classwire';
import { Animal, rex, tom } from '../models/animals.js';
import { family, loop, named, Node } from '../models/node.js';
import { Open, open } from '../models/open.js';
import { make, twice, type Cases } from '../support/case.js';

@JsonConstructor('x', 'y')
class Point {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}
}

@JsonConstructor('name', ['node', Node])
class Owner {
  constructor(
    readonly name: string,
    readonly node: Node,
  ) {}
}

class Size {
  width = 0;
}

class Parent {
  @JsonProperty(Node) inherited: Node | null = null;
}

class Child extends Parent {
  @JsonProperty(Node) own: Node | null = null;
}

const bare = { preserve: false };
const idKey = {
  type: recordOf(String),
  value: () => ({ $id: 'a' }),
  unwritable: 'reference $.$id',
  difference: 'Keys named like metadata',
};

const cases: Cases = {
  'a lone object': { type: Node, value: () => named('a'), exact: true },
  'a loop': { type: Node, value: loop, exact: true },
  'cycles through a list and a dictionary': { type: Node, value: family, exact: true },
  'a shared object': { type: [Node], value: () => twice(named('a')) },
  'equal objects stay apart': { type: [Node], value: () => [named('a'), named('a')] },
  'a shared list': { type: [[Int32]], value: () => twice([1, 2]) },
  'an empty list': { type: [Int32], value: () => [] },
  'a shared set': { type: [setOf(String)], value: () => twice(new Set(['a', 'b'])) },
  'an array is bare': { type: arrayOf(Node, bare), value: () => twice(named('a')) },
  'a shared array is written twice': {
    type: [arrayOf(Int32, bare)],
    value: () => twice([1]),
    readsAs: () => [[1], [1]],
  },
  'shared bytes are written twice': {
    type: [Uint8Array],
    value: () => twice(Uint8Array.of(1)),
    readsAs: () => [Uint8Array.of(1), Uint8Array.of(1)],
  },
  'an array taken for a list': {
    type: [Int32],
    value: () => [1],
    writes: '{"$id":"1","$values":[1]}',
    verdict: 'refused',
    difference: 'Arrays and lists',
  },
  'a shared dictionary': { type: [recordOf(Int32)], value: () => twice({ a: 1 }) },
  '$id comes before integer keys': {
    type: mapOf(Int32, Node),
    value: () =>
      new Map([
        [1, named('a')],
        [2, loop()],
      ]),
    exact: true,
  },
  '$id comes before integer keys of a record': { type: recordOf(Int32), value: () => ({ 1: 1, a: 2 }), exact: true },
  'a key that starts with $': { type: recordOf(Int32), value: () => ({ $x: 1 }), difference: 'Keys that start with $' },
  'a key named $id': { ...idKey, readsAs: () => ({}) },
  'a key named $id, with duplicates refused': {
    ...idKey,
    options: { duplicateProperties: 'error' },
    refused: 'duplicate-property $.$id',
  },
  'a key named $ref': {
    type: recordOf(String),
    value: () => ({ $ref: '1' }),
    refused: 'reference $',
    unwritable: 'reference $.$ref',
    difference: 'Keys named like metadata',
  },
  'a shared record': { type: [Point], value: () => twice(new Point(1, 2)) },
  'a record with an object argument': {
    type: [Owner],
    value: () => twice(new Owner('a', loop())),
    difference: 'References in constructor arguments',
  },
  'a struct': {
    type: Size,
    value: () => make(Size, { width: 1 }),
    writes: '{"$id":"1","width":1}',
    difference: 'Structs',
  },
  '$id comes before $type': { type: [Animal], value: () => [...twice(rex()), tom()] },
  'ids follow member order': {
    type: Child,
    value() {
      const node = named('a');
      return make(Child, { inherited: node, own: node });
    },
    writes: '{"$id":"1","inherited":{"$id":"2","name":"a","next":null,"children":null,"byId":null},"own":{"$ref":"2"}}',
    difference: 'Member order',
  },
  'extension data takes no ids': { type: Open, value: () => open('a', { deep: { list: [1] } }) },

  'no metadata at all': { type: [Node], value: () => [named('a')] },
  'ids are any strings': { type: Node, value: loop },
  'escaped metadata names': { type: Node, value: loop },
  '$type before $id': { type: [Animal], value: () => twice(tom()) },
  'a late $id': { type: Node, value: loop, difference: 'Place of metadata' },
  'a $ref before its $id': { type: [Node], value: () => twice(named('a')), difference: 'Place of metadata' },
  'an $id in an ignored part': {
    type: Node,
    value: () => named('a', { next: named('b') }),
    difference: 'Place of metadata',
  },
  'a wrapped array': { type: arrayOf(Int32, bare), value: () => [1], difference: 'Arrays and lists' },
  'a dangling $ref': { type: Node, refused: 'reference $.next' },
  'a repeated $id': { type: Node, refused: 'reference $.next' },
  'a $ref with other properties': { type: Node, refused: 'reference $.next' },
  'a numeric $id': { type: Node, refused: 'reference $' },
  '$values with other properties': { type: [Int32], refused: 'reference $' },
};

export const preserve: Cases = Object.fromEntries(
  Object.entries(cases).map(([name, each]) => [
    name,
    { ...each, options: { ...each.options, references: 'preserve' } },
  ]),
);
