import {
  JsonContract,
  JsonDerivedType,
  JsonIdentity,
  JsonOnDeserialized,
  JsonProperty,
  deserialize,
  linkTo,
  optional,
  serialize,
} from 'classwire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { make } from '../support.js';

let made = 0;

@JsonContract()
@JsonIdentity('id')
abstract class Node {
  @JsonProperty(Number) id = made++;
  @JsonProperty(() => [Node]) held: Node[] = [];
  @JsonProperty([linkTo(() => Node)]) linked: Node[] = [];
}
@JsonDerivedType('even')
class Even extends Node {}
@JsonDerivedType('odd')
class Odd extends Node {}

const places = fc.array(fc.nat(), { maxLength: 3 });
const graphs = fc.array(fc.record({ held: places, linked: places, rank: fc.nat() }), { minLength: 1, maxLength: 12 });

test('any graph reads back as itself, with its objects in any order, and each is made once', () => {
  const property = fc.property(graphs, (specs) => {
    const nodes = specs.map((_, id) => make(id % 2 ? Odd : Even, { id }));
    const at = (indexes: number[]) => indexes.map((index) => nodes[index % nodes.length]);
    specs.forEach(({ held, linked }, id) => Object.assign(nodes[id], { held: at(held), linked: at(linked) }));
    const text = serialize(nodes, { type: [Node] });

    const order = [...specs.keys()].sort((a, b) => specs[a].rank - specs[b].rank);
    const items = JSON.parse(text);
    made = 0;
    const shuffled = deserialize([Node], JSON.stringify(order.map((index) => items[index])));
    expect(made).toBe(nodes.length);
    const copies = shuffled.toSorted((a, b) => a.id - b.id);
    for (const { held, linked } of copies) for (const node of [...held, ...linked]) expect(node).toBe(copies[node.id]);
    expect(serialize(copies, { type: [Node] })).toBe(text);
  });
  fc.assert(property, { seed: 27, numRuns: 300 });
});

test('a chain of forward links has no limit, and each hook finds the next object whole', () => {
  @JsonContract()
  @JsonIdentity('id')
  class Step {
    @JsonProperty(Number) id!: number;
    @JsonProperty(optional(linkTo(() => Step))) next?: Step;
    left = NaN;
    @JsonOnDeserialized count() {
      this.left = this.next ? this.next.left + 1 : 0;
    }
  }
  const length = 20_000;
  const steps = Array.from({ length }, (_, id) => ({ id, next: id + 1 < length ? id + 1 : undefined }));
  expect(deserialize([Step], JSON.stringify(steps))[0].left).toBe(length - 1);
});
