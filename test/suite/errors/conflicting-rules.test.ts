import {
  type ClassRules,
  JsonModelError,
  type TypeRef,
  arrayOf,
  configure,
  converter,
  createDefault,
  dateOnly,
  deserialize,
  enumOf,
  generic,
  integer,
  literal,
  mapOf,
  nullable,
  oneOf,
  populate,
  serialize,
  shape,
  tupleOf,
  validated,
} from 'classwire';
import { expect, test } from 'vitest';

/** A class named Item with these initial values and rules. */
function item(fields: object, rules: ClassRules<any> = {}) {
  class Item {
    [key: string]: unknown;
    constructor() {
      Object.assign(this, fields);
    }
  }
  configure(Item, rules);
  return Item;
}

/** Item, as the only case of a base named Base. */
function caseOf(polymorphic: ClassRules['polymorphic'], fields: object, rules: ClassRules<any>) {
  class Base {}
  class Item extends Base {
    constructor() {
      super();
      Object.assign(this, fields);
    }
  }
  configure(Base, { polymorphic, derivedTypes: [[Item, 'item']] });
  configure(Item, rules);
  return { Base, Item };
}

const read = (type: TypeRef, text = '{}') => deserialize(type, text);
const flat = (type: TypeRef) => ({ type, flatten: true });
const Text = converter(String, { read: () => ({}), write: () => '' });
const Itself: TypeRef = () => Itself;
const Endless: TypeRef = tupleOf(() => Endless);

test.each<[string, () => unknown]>([
  ['converter: give it read, write or both.', () => converter(String, {})],
  ['converter: unknown option "reed". Did you mean "read"?', () => converter(String, { reed: String } as never)],
  ['oneOf: give it at least one type.', () => oneOf()],
  ['integer: min (2) is above max (1). Swap them.', () => integer({ min: 2, max: 1 })],
  ['integer: min must be a safe integer, but it is the number 0.5.', () => integer({ min: 0.5 })],
  [
    'literal: the value must be a string, a finite number, a boolean or null, but it is the number NaN.',
    () => literal(NaN),
  ],
  [`dateOnly: zone must be 'utc' or 'local', but it is the string "CET".`, () => dateOnly({ zone: 'CET' as never })],
  [
    'arrayOf: expected a type, found undefined. If the class is defined later or imported in a circle, write () => TheClass.',
    () => arrayOf(undefined as never),
  ],
  [
    'shape, a: expected a type, found an object. Pass a class, [T], () => T or the result of a builder; an enum goes in enumOf(), an object in shape().',
    () => shape({ a: {} as never }),
  ],
  ['enumOf: expected an enum, or an array of strings or numbers, with at least one member.', () => enumOf([])],
  [
    'enumOf: expected an enum, or an array of strings or numbers, with at least one member.',
    () => enumOf('ab' as never),
  ],
  [
    'enumOf: flags must be whole numbers. Remove the flags option, or give the members bits.',
    () => enumOf(['a'], { flags: true }),
  ],
  ["enumOf: naming applies to names. Use as: 'name'.", () => enumOf({ A: 1 }, { as: 'value', naming: 'camelCase' })],
  [
    'enumOf: two members have the name "a_b". Choose another naming.',
    () => read(enumOf({ aB: 1, a_b: 2 }, { naming: 'snake_case' })),
  ],
  ["mapOf: an array cannot be an object's key. Add { as: 'entries' }.", () => read(mapOf([Number], Number))],
  [
    'validated: the check must be a function or a Standard Schema, but it is an object.',
    () => validated(String, {} as never),
  ],
  [
    'validated: the check returned a promise. Use a synchronous one.',
    () => read(validated(Number, (async () => {}) as never), '1'),
  ],
  [
    'generic: the first argument must be a class, but it is an object.',
    () => read(generic(nullable(Date) as never, {})),
  ],
  ['RegExp has no JSON form of its own. Declare converter(WireType, { read, write }) for it.', () => read(RegExp)],
  [
    'Item.a: WeakMap has no JSON form of its own. Declare converter(WireType, { read, write }) for it.',
    () => read(item({}, { properties: { a: { type: [WeakMap] } } })),
  ],
  ['A type is defined as itself. Put it inside an array or a shape.', () => read(Itself)],
  ['createDefault: the type always holds itself. Make one place nullable.', () => createDefault(Endless)],
  [
    'Item.next is required and holds its own type, so it has no default. Make it nullable.',
    () => {
      const Item: TypeRef = item({}, { properties: { next: { type: () => Item, required: true } } });
      createDefault(Item);
    },
  ],
  ['populate: expected an instance of a class that has no converter. Use deserialize.', () => populate([], '[]')],
  [
    'populate: the first argument must be an instance that is not frozen, but it is an object.',
    () => populate(Object.freeze({ a: 1 }), '{}'),
  ],
  [
    'Fine inherits a converter that reads an object. Give it one of its own.',
    () => read(class Fine extends item({}, { converter: Text }) {}, '""'),
  ],
  [
    'Item has a converter, so it cannot carry a tag. Put one on Base.',
    () => read(caseOf({}, {}, { converter: Text }).Base),
  ],
  [
    "The constructor of Money threw when called with no arguments: name the members that it takes with @JsonConstructor('a', 'b'), or give the class a converter.",
    () =>
      read(
        class Money {
          constructor(code: string) {
            code.trim();
          }
        },
      ),
  ],
  [
    'Item: create returned an object. It must return an instance of the class that is its second argument.',
    () => read(item({}, { create: () => ({}) })),
  ],
  [
    'Item has both @JsonConstructor and create. Keep one of them.',
    () => read(item({}, { create: () => ({}), constructorMembers: ['a'] })),
  ],
  [
    'Fixed.a cannot be assigned. Make it a constructor argument with @JsonConstructor, or ignore it.',
    () =>
      read(
        class Fixed {
          a = 1;
          constructor() {
            Object.freeze(this);
          }
        },
        '{"a":2}',
      ),
  ],
  [
    "Item has no visible members, so its properties would be lost. Without useDefineForClassFields a field needs an initialiser or @JsonProperty to be seen. If the class is meant to be empty, say @JsonObject({ members: 'decorated' }) or @JsonContract().",
    () => read(item({}), '{"a":1}'),
  ],
  [
    'Item.a cannot be flattened. Declare its type as a shape, or a class with no converter that is not a polymorphic base.',
    () => read(item({}, { properties: { a: flat([Number]) } })),
  ],
  [
    'Item.a is flattened, and its "b" meets another member of that name. Rename one of them.',
    () => read(item({ b: 1 }, { properties: { a: flat(shape({ b: Number })) } })),
  ],
  [
    'Item.a is flattened, and its "b" meets another member of that name. Rename one of them.',
    () => serialize(new (item({ a: { b: 1 }, b: 1 }, { properties: { a: flat(shape({ b: Number })) } }))()),
  ],
  [
    'Item is flattened into itself. Remove one flatten.',
    () => {
      const Item: TypeRef = item({}, { properties: { a: flat(() => Item) } });
      read(Item);
    },
  ],
  [
    'Item.a and Item.c both take extension data. Keep one.',
    () => {
      const Inner = item({}, { properties: { c: { extensionData: true } } });
      read(item({}, { properties: { a: { extensionData: true }, b: flat(Inner) } }));
    },
  ],
  [
    'Item.a has both name and flatten. Keep one of them.',
    () => read(item({}, { properties: { a: { name: 'b', flatten: true } } })),
  ],
  [
    'Item.a and Item.b both have the wire name "a". Rename or ignore one of them.',
    () => read(item({ a: 1 }, { properties: { b: { path: ['a', 'b'] } } })),
  ],
  [
    'Item.a: $id is reserved while references are preserved. Rename it.',
    () => serialize(new (item({ a: 1 }, { properties: { a: { name: '$id' } } }))(), { references: 'preserve' }),
  ],
  [
    'Item.a: its path starts at the discriminator. Rename one of them.',
    () => serialize(new (caseOf({}, { a: 1 }, { properties: { a: { path: ['$type', 'a'] } } }).Item)()),
  ],
  [
    "Item.a: the 'fsharp' style has no names. Remove path, flatten or extension data.",
    () => read(caseOf({ style: 'fsharp' }, {}, { properties: { a: { path: ['x', 'y'] } } }).Base, '{"Case":"item"}'),
  ],
  [
    'Item.late has no place among the fields of its case. Add @JsonProperty to it.',
    () => serialize(Object.assign(new (caseOf({ style: 'fsharp' }, { a: 1 }, {}).Item)(), { late: 1 })),
  ],
  [
    'configure(Item): unknown option "propertys". Did you mean "properties"?',
    () => item({}, { propertys: {} } as never),
  ],
  [
    'Item.a: order must be a number, but it is the string "1".',
    () => item({}, { properties: { a: { order: '1' as never } } }),
  ],
  [
    'deserialize: maxDepth must be a whole number from 1, or Infinity, but it is the number 0.',
    () => deserialize(Number, '1', { maxDepth: 0 }),
  ],
  [
    'deserialize: encoding must be a label that TextDecoder knows, but it is the string "ansi".',
    () => deserialize(Number, '1', { encoding: 'ansi' }),
  ],
  [
    'serialize: indent must be a count from 0 to 10, or up to 10 white-space characters, but it is the string "--".',
    () => serialize(1, { indent: '--' }),
  ],
  [
    'serialize: converters must be an array of [Class, converter(…)] pairs, but it is an array.',
    () => serialize(1, { converters: [[Date, {} as never]] }),
  ],
])('%s', (message, action) => {
  expect(action).toThrow(JsonModelError);
  expect(action).toThrow(expect.objectContaining({ message }));
});
