import { JsonProperty, arrayOf, mapOf, nullable, setOf, shape, tupleOf } from 'classwire';
import { type Cases, make } from './case.js';

class Unit {
  name = '';
  @JsonProperty(() => nullable(Unit)) parent: Unit | null = null;
  @JsonProperty(() => [Unit]) children: Unit[] = [];
}

function family(hasParent: boolean): Unit {
  const top = make(Unit, { name: 'top' });
  top.children.push(make(Unit, { name: 'sub', parent: hasParent ? top : null }));
  return top;
}

class Item {
  id = 0;
}

const item = make(Item, { id: 1 });
const collections = {
  type: shape({
    set: setOf(Item),
    map: mapOf(String, Item),
    tuple: tupleOf(Item),
    bare: arrayOf(Item, { preserve: false }),
  }),
  value: { set: new Set([item]), map: new Map([['a', item]]), tuple: [item], bare: [item] },
};

export const references: Cases = {
  error: { type: [Item], value: [item, item] },
  preserve: { type: Unit, value: family(true), options: { references: 'preserve' } },
  'preserve-collections': { ...collections, options: { references: 'preserve' } },
  'preserve-objects': { type: Unit, value: family(true), options: { references: 'preserveObjects' } },
  'preserve-objects-collections': { ...collections, options: { references: 'preserveObjects' } },
  'ignore-cycles': { type: Unit, value: family(true), options: { references: 'ignoreCycles' }, readsAs: family(false) },
};
