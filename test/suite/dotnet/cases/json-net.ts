import { Int32, JsonDerivedType, JsonProperty, mapOf } from 'classwire';
import { family, loop, named, Node } from '../models/node.js';
import { make, twice, type Cases } from '../support/case.js';

abstract class Product {
  name = '';
}

@JsonDerivedType('Peer.Topics.Tool, Peer')
class Tool extends Product {
  weight = 0;
}

@JsonDerivedType('Peer.Topics.Kit, Peer')
class Kit extends Product {
  @JsonProperty([Product]) parts: Product[] = [];
}

const objects = { references: 'preserveObjects' } as const;
const all = { references: 'preserve' } as const;
const saw = () => make(Tool, { name: 'saw', weight: 2 });

function box() {
  const kit = make(Kit, { name: 'box', parts: twice(saw()) });
  kit.parts.push(kit);
  return kit;
}

export const jsonNet: Cases = {
  'Objects: a shared list is written twice': {
    type: [[Int32]],
    options: objects,
    value: () => twice([1]),
    readsAs: () => [[1], [1]],
  },
  'All: a shared list': { type: [[Int32]], options: all, value: () => twice([1]) },
  'All: cycles through a list and a dictionary': { type: Node, options: all, value: family },
  'All: an array': { type: [Int32], options: all, value: () => [1], difference: 'Arrays and lists' },

  '$type: Auto': { type: Product, value: saw },
  '$type: Objects': { type: Product, value: () => make(Kit, { name: 'box', parts: [saw()] }) },
  '$type with references to objects': { type: Product, options: objects, value: box },
  '$type with all references': { type: Product, options: all, value: box },
  '$type of an unknown class': { type: Product, refused: 'discriminator $.$type' },
};

for (const [mode, options] of Object.entries({ Objects: objects, All: all })) {
  jsonNet[`${mode}: a loop`] = { type: Node, options, value: loop };
  jsonNet[`${mode}: a shared object`] = { type: [Node], options, value: () => twice(named('a')) };
  jsonNet[`${mode}: a shared dictionary`] = {
    type: [mapOf(Int32, Int32)],
    options,
    value: () =>
      twice(
        new Map([
          [1, 2],
          [3, 4],
        ]),
      ),
    exact: true,
  };
}
