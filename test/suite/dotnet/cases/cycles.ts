import { Int32 } from 'classwire';
import { family, loop, named, Node } from '../models/node.js';
import { twice, type Cases } from '../support/case.js';

const options = { references: 'ignoreCycles' } as const;
const shared = { type: [Node], value: () => twice(named('a')), readsAs: () => [named('a'), named('a')] };
const cutFamily = {
  type: Node,
  value: family,
  readsAs: () => named('parent', { children: [named('a'), named('b', { byId: new Map([[1, null]]) })] }),
};

function ownChild() {
  const node = named('a');
  node.children = [node];
  return node;
}

export const cycles: Cases = {
  'a cycle by default': { type: Node, value: loop, unwritable: 'cycle $.next' },
  'a shared object by default': shared,
  'a $ref by default': { type: Node, refused: 'reference $.next', difference: 'Unexpected $ref' },
  '$values by default': { type: [Int32], refused: 'reference $' },

  'ignored: a loop': { type: Node, options, value: loop, readsAs: () => named('a') },
  'ignored: in a list': { type: Node, options, value: ownChild, readsAs: () => named('a', { children: [null] }) },
  'ignored: back to a list and from a dictionary': { ...cutFamily, options },
  'ignored: sharing is no cycle': { ...shared, options },
  'ignored: with nulls omitted': { ...cutFamily, options: { ...options, omit: 'null' } },
  'ignored: with defaults omitted': { ...cutFamily, options: { ...options, omit: 'default' } },
};
