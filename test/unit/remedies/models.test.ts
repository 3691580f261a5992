import * as cw from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { type Remedy, model, prove, ruled } from './support.js';

const { configure, converter, deserialize, enumOf, serialize, shape } = cw;
type Properties = NonNullable<cw.ClassRules<any>['properties']>;

const back = (type: cw.TypeRef, text: string, options?: cw.JsonOptions) =>
  serialize(deserialize(type, text, options), { ...options, type });

/** The advice is other rules for the members, through which the text then goes back as it came. */
const byRules = (
  advice: string,
  initial: object,
  wrong: Properties,
  right: Properties,
  text: string,
  options?: cw.JsonOptions,
): Remedy => [advice, (follows) => back(model(initial, follows ? right : wrong), text, options), text];

/** The same for a whole type. */
const byType = (advice: string, make: (follows: boolean) => cw.TypeRef, text: string): Remedy => [
  advice,
  (follows) => back(make(follows), text),
  text,
];

const Point = shape({ x: Number });
const Pattern = converter(String, { read: (source) => new RegExp(source), write: ({ source }) => source });
const ref = (value: unknown) => ({ __v_isRef: true, value });
const extension = { extensionData: true };

const needy = () =>
  class Needy {
    id: number;
    constructor(id: number) {
      this.id = id.valueOf();
    }
  };

function money() {
  return class Money {
    cents = 0;
    audit = 'secret';
    toJSON() {
      return `${this.cents}c`;
    }
  };
}
const asCents = (Money: ReturnType<typeof money>) =>
  converter(String, {
    read: (text) => Object.assign(new Money(), { cents: parseInt(text) }),
    write: (value) => value.toJSON(),
  });

function fsharp(initial: object, properties: Properties) {
  const Base = model({});
  class Case extends Base {}
  configure(Base, { polymorphic: { style: 'fsharp' }, derivedTypes: [[Case, 'A']] });
  configure(Case, { properties });
  return serialize(Object.assign(new Case(), initial), { type: Base });
}

/** What a class whose parts another class has mixed in looks like: its statics inherit from a copy of theirs. */
function mixed(Source: new () => object) {
  const Mixed = class {};
  return Object.setPrototypeOf(
    Mixed,
    Object.create(Function.prototype, Object.getOwnPropertyDescriptors(Source)),
  ) as typeof Mixed;
}

prove([
  byRules('Rename or ignore one of them', { a: 0, b: 0 }, { b: { name: 'a' } }, { b: { name: 'c' } }, '{"a":1,"c":2}'),
  byRules(
    'Rename or ignore one of them',
    { a: 0, b: 0 },
    { b: { name: 'a' } },
    { b: { name: 'a', ignore: true } },
    '{"a":1}',
  ),
  byRules('Keep one of them', {}, { a: { name: 'b', path: ['c'] } }, { a: { name: 'b' } }, '{"b":1}'),
  byRules('both take extension data. Keep one', {}, { a: extension, b: extension }, { a: extension }, '{"c":1}'),
  [
    'Make it a record',
    (follows) => back(model({ a: follows ? {} : new Map() }, { a: extension }), '{"c":1}'),
    '{"c":1}',
  ],
  byRules('Declare it with @JsonProperty(Type)', { a: null }, {}, { a: { type: Number } }, '{"a":1}', {
    untyped: 'error',
  }),
  byRules('or ignore the member', { a: null }, {}, { a: { ignore: true } }, '{}', { untyped: 'error' }),
  byRules(
    'is reserved while references are preserved. Rename it',
    { a: 0 },
    { a: { name: '$ref' } },
    {},
    '{"$id":"1","a":0}',
    { references: 'preserve' },
  ),
  byRules(
    'Declare converter(WireType, { read, write })',
    {},
    { a: { type: RegExp } },
    { a: { type: Pattern } },
    '{"a":"b"}',
  ),
  byRules('or give it a converter', { a: /a/ }, {}, { a: { converter: Pattern } }, '{"a":"b"}'),
  ['Ignore the member', (follows) => serialize(new (model({ a: /a/ }, { a: { ignore: follows } }))()), '{}'],
  byRules(
    'Declare its type as a shape',
    {},
    { a: { flatten: true, type: cw.recordOf(Number) } },
    { a: { flatten: true, type: Point } },
    '{"x":1}',
  ),
  byRules(
    'Rename one of them',
    { x: 0 },
    { a: { flatten: true, type: Point } },
    { x: { name: 'y' }, a: { flatten: true, type: Point } },
    '{"y":1,"x":2}',
  ),
  byRules('declare @JsonProperty(signalOf(Type))', { a: ref(0) }, {}, { a: { type: cw.signalOf(Number) } }, '{"a":1}'),
  ['or else ignore the member', (follows) => back(model({ a: ref(0) }, { a: { ignore: follows } }), '{"a":1}'), '{}'],
  byRules(
    'Put nullable or [T] inside it',
    { a: { value: 0 } },
    { a: { type: cw.nullable(cw.signalOf(Number)) } },
    { a: { type: cw.signalOf(cw.nullable(Number)) } },
    '{"a":null}',
  ),
  byType(
    'Give it a writable signal or ref',
    (follows) => model({ a: follows ? ref(0) : 0 }, { a: { type: cw.signalOf(Number) } }),
    '{"a":1}',
  ),
  [
    'Give it a signal or a ref',
    (follows) => serialize(new (model({ a: follows ? ref(0) : 0 }, { a: { type: cw.signalOf(Number) } }))()),
    '{"a":0}',
  ],
  byType(
    'Remove one flatten',
    (follows) => {
      const Row: cw.TypeRef = model({}, { a: { flatten: !follows, type: () => Row } });
      return Row;
    },
    '{"a":{}}',
  ),
  [
    'remove flatten',
    (follows) => {
      const Row: any = model({}, { a: { flatten: !follows, type: () => Row } });
      const row = new Row();
      return serialize(Object.assign(row, { a: row }), { references: 'preserve' });
    },
    '{"$id":"1","a":{"$ref":"1"}}',
  ],

  byType(
    'name the members that it takes with @JsonConstructor',
    (follows) => ruled(needy(), follows && { constructorMembers: ['id'] }),
    '{"id":1}',
  ),
  byType(
    'or give the class a converter',
    (follows) => {
      const Needy = needy();
      return ruled(
        Needy,
        follows && {
          converter: converter(shape({ id: Number }), { read: ({ id }) => new Needy(id), write: ({ id }) => ({ id }) }),
        },
      );
    },
    '{"id":1}',
  ),
  ...[{ constructorMembers: ['id'] }, { members: 'decorated', properties: { id: {} } } as const].map(
    (rules): Remedy => [
      "Name its constructor's arguments with @JsonConstructor('a', 'b'), or decorate its members",
      (follows) => serialize({ id: 1, hash: 'h' }, { type: ruled(needy(), follows && rules) }),
      '{"id":1}',
    ],
  ),
  byType(
    'Name its own arguments with another',
    (follows) => {
      class Word {
        constructor(readonly text = '') {}
      }
      class Repeated extends ruled(Word, { constructorMembers: ['text'] }) {
        constructor(readonly times = 1) {
          super('x'.repeat(Number(times.toFixed())));
        }
      }
      return ruled(Repeated, follows && { constructorMembers: ['times'] });
    },
    '{"text":"xx","times":2}',
  ),
  byType(
    'names id twice. Remove one',
    (follows) => ruled(needy(), { constructorMembers: follows ? ['id'] : ['id', 'id'] }),
    '{"id":1}',
  ),
  byType(
    'both @JsonConstructor and create. Keep one',
    (follows) => ruled(needy(), { constructorMembers: ['id'], create: follows ? undefined : () => ({}) }),
    '{"id":1}',
  ),
  byType(
    'Make it a constructor argument',
    (follows) => {
      class Frozen {
        constructor(readonly id = 0) {
          Object.freeze(this);
        }
      }
      return ruled(Frozen, follows && { constructorMembers: ['id'] });
    },
    '{"id":1}',
  ),
  [
    'Take the member out of @JsonConstructor',
    (follows) => {
      class Link {
        constructor(public next?: Link) {}
      }
      configure(Link, { properties: { next: { type: Link } }, constructorMembers: follows ? [] : ['next'] });
      return back(Link, '{"$id":"1","next":{"$ref":"1"}}', { references: 'preserve' });
    },
    '{"$id":"1","next":{"$ref":"1"}}',
  ],
  [
    "say @JsonObject({ members: 'decorated' })",
    (follows) => back(ruled(class Empty {}, follows && { members: 'decorated' }), '{"a":1}'),
    '{}',
  ],
  byType('needs an initialiser or @JsonProperty', (follows) => model({}, follows ? { a: {} } : {}), '{"a":1}'),
  byType(
    'Correct the name',
    (follows) => model({ a: 0 }, {}, { hooks: { onDeserialized: [follows ? 'valueOf' : 'valueOff'] } }),
    '{"a":1}',
  ),
  byType(
    'Use a synchronous one',
    (follows) => cw.validated(Number, (follows ? () => undefined : async () => undefined) as never),
    '1',
  ),
  byType(
    'To read what the toJSON of Money writes, give it a converter',
    (follows) => {
      const Money = money();
      return ruled(Money, follows && { converter: asCents(Money) });
    },
    '"5c"',
  ),
  ...[true, false].map((lists): Remedy => [
    "Decorate the members to write and say @JsonObject({ members: 'decorated' }) or @JsonContract(), or give the class a converter",
    (follows) => {
      const Money = ruled(money(), { properties: { note: { ignore: true } } });
      ruled(
        Money,
        follows && (lists ? { members: 'decorated', properties: { cents: {} } } : { converter: asCents(Money) }),
      );
      return serialize(new Money());
    },
    lists ? '{"cents":0}' : '"0c"',
  ]),
  byType(
    'Give it a read function',
    (follows) =>
      converter(String, {
        write: (date: Date) => date.toISOString(),
        read: follows ? (text) => new Date(text) : undefined,
      }),
    '"1970-01-01T00:00:00.000Z"',
  ),
  byType(
    'Give it one of its own',
    (follows) => {
      const Money = money();
      class Fee extends ruled(Money, { converter: asCents(Money) }) {}
      return ruled(Fee, follows && { converter: asCents(Fee) });
    },
    '"5c"',
  ),
  [
    'Use the converters option',
    (follows) => {
      const Money = Object.freeze(money());
      return follows ? back(Money, '"5c"', { converters: [[Money, asCents(Money)]] }) : configure(Money, {});
    },
    '"5c"',
  ],
  [
    'Use deserialize',
    (follows) => {
      const Money = money();
      configure(Money, { converter: asCents(Money) });
      return (follows ? deserialize(Money, '"5c"') : cw.populate(new Money(), '"5c"')).cents;
    },
    5,
  ],

  byType(
    'Extend IntersectionType(A, B)',
    (follows) => {
      const Source = model({ a: 0 }, { a: { name: 'b' } });
      return class User extends (follows ? cw.IntersectionType(Source, model({})) : mixed(Source)) {};
    },
    '{"b":1}',
  ),
  byType(
    'Declare them in a class of their own',
    (follows) => {
      const Money = money();
      return cw.PartialType(follows ? model({ cents: 0 }) : ruled(Money, { converter: asCents(Money) }));
    },
    '{"cents":1}',
  ),
  byType(
    "Decorate its members and say @JsonObject({ members: 'decorated' })",
    (follows) => cw.PartialType(ruled(needy(), follows && { members: 'decorated', properties: { id: {} } })),
    '{"id":1}',
  ),

  byType(
    'Give each its own',
    (follows) => {
      const Base = model({});
      return ruled(Base, {
        derivedTypes: [
          [class A extends Base {}, 'a'],
          [class B extends Base {}, follows ? 'b' : 'a'],
        ],
      });
    },
    '{"$type":"a"}',
  ),
  byType(
    'Choose another discriminator',
    (follows) => {
      const Base = model({});
      return ruled(Base, {
        polymorphic: { discriminator: follows ? 't' : '$id' },
        derivedTypes: [[class A extends Base {}, 'a']],
      });
    },
    '{"t":"a"}',
  ),
  [
    'its path starts at the discriminator. Rename one',
    (follows) => {
      const Base = model(
        { n: 0 },
        { n: { path: [follows ? 'u' : 't', 'n'] } },
        { polymorphic: { discriminator: 't' } },
      );
      return serialize(new (ruled(class A extends Base {}, { tag: 'a' }))());
    },
    '{"t":"a","u":{"n":0}}',
  ],
  byType(
    'Put one on Money',
    (follows) => {
      const Money = money();
      class Fee extends Money {}
      configure(Money, { derivedTypes: [[Fee, 'fee']] });
      configure(follows ? Money : Fee, { converter: asCents(Fee) });
      return Money;
    },
    '"5c"',
  ),
  byType(
    'none is registered: add @JsonDerivedType',
    (follows) => {
      const Base = model({}, {}, { polymorphic: {} });
      ruled(class A extends Base {}, follows && { tag: 'a' });
      return Base;
    },
    '{"$type":"a"}',
  ),
  ['Add @JsonProperty to it', (follows) => fsharp({ a: 1 }, follows ? { a: {} } : {}), '{"Case":"A","Fields":[1]}'],
  [
    'Remove path, flatten or extension data',
    (follows) => fsharp({ a: 1 }, { a: follows ? {} : { path: ['b', 'c'] } }),
    '{"Case":"A","Fields":[1]}',
  ],
  byType(
    'List its subclasses in its place',
    (follows) => {
      const Base = model({});
      const Sub = ruled(class Sub extends Base {}, { tag: 'sub' });
      return cw.taggedUnion('t', [[1, follows ? Sub : Base]]);
    },
    '{"t":1}',
  ),
  byType(
    'repeat the tag with each of its types',
    (follows) => {
      const Named = shape({ name: String });
      return cw.taggedUnion(
        't',
        follows
          ? [
              [1, Point],
              [1, Named],
            ]
          : [[1, cw.oneOf(Point, Named)]],
      );
    },
    '{"t":1,"name":"a"}',
  ),

  byType(
    'Put it inside an array or a shape',
    (follows) => {
      const Self: cw.TypeRef = () => (follows ? cw.arrayOf(Self) : Self);
      return Self;
    },
    '[[]]',
  ),
  byType(
    'tupleOf(A, B) for a tuple',
    (follows) => (follows ? cw.tupleOf(String, Number) : ([String, Number] as never)),
    '["a",1]',
  ),
  byType('an enum goes in enumOf()', (follows) => (follows ? enumOf({ A: 1 }) : ({ A: 1 } as never)), '1'),
  byType(
    "Add { as: 'entries' }",
    (follows) => cw.mapOf(Point, Number, follows ? { as: 'entries' } : {}),
    '[[{"x":1},2]]',
  ),
  byType('Swap them', (follows) => cw.integer(follows ? { min: 1, max: 2 } : { min: 2, max: 1 }), '1'),
  byType(
    'Choose another naming',
    (follows) => enumOf({ aB: 1, a_b: 2 }, { naming: follows ? 'camelCase' : 'snake_case' }),
    '"aB"',
  ),
  byType(
    "Use as: 'name'",
    (follows) => enumOf({ A: 1 }, { naming: 'camelCase', as: follows ? 'name' : 'value' }),
    '"a"',
  ),
  byType('Remove the flags option', (follows) => enumOf(['a'], { flags: !follows }), '"a"'),
  byType(
    'For names of your own',
    (follows) =>
      follows ? enumOf({ r: 1, w: 2 }, { as: 'name', flags: true }) : enumOf({ R: 'r', W: 'w' }, { flags: true }),
    '"r, w"',
  ),
  byType(
    'Give the members as bigints',
    (follows) => (follows ? enumOf({ Top: 1n << 62n }, { flags: true }) : enumOf({ Top: 2 ** 62 }, { flags: true })),
    '4611686018427387904',
  ),
  byType(
    'constrain the part that it is meant for',
    (follows) => (follows ? [cw.constrained(String, { minLength: 1 })] : cw.constrained([String], { minLength: 1 })),
    '["a"]',
  ),
  byType(
    'put other letters in quotes',
    (follows) => cw.dateFormat(cw.DateOnly, follows ? "yyyy 'gen'" : 'yyyy gen'),
    '"2024 gen"',
  ),
  byType('Use HH for a clock of 24 hours', (follows) => cw.dateFormat(cw.TimeOnly, follows ? 'HH' : 'hh'), '"13"'),
  byType(
    'or declare DateTime',
    (follows) => cw.dateFormat<any>(follows ? cw.DateTime : cw.DateOnly, 'yyyyMMddHH'),
    '"2024031008"',
  ),
  byType('MM is the month', (follows) => cw.dateFormat(Date, follows ? 'dd.MM.yyyy' : 'dd.mm.yyyy'), '"21.04.2024"'),
  [
    'Make it nullable',
    (follows) => {
      const Link: cw.TypeRef = shape({ next: follows ? cw.nullable(() => Link) : () => Link });
      return cw.createDefault(Link);
    },
    { next: null },
  ],
  [
    'Make one place nullable',
    (follows) => {
      const Pair: cw.TypeRef = cw.tupleOf(follows ? cw.nullable(() => Pair) : () => Pair);
      return cw.createDefault(Pair);
    },
    [null],
  ],
  [
    'Write serialize(value, { type: Number })',
    (follows) => serialize(1, follows ? { type: Number } : (Number as never)),
    '1',
  ],
  ...[['first', 'loud'], []].map((keys): Remedy => [
    'Keep it, or leave that member out too',
    (follows) => {
      class Person {
        first = 'a';
        get loud() {
          return this.first.toUpperCase();
        }
      }
      configure(Person, { properties: { loud: {} } });
      return serialize(new (cw.PickType(Person, (follows ? keys : ['loud']) as 'first'[]))());
    },
    keys.length > 0 ? '{"first":"a","loud":"A"}' : '{}',
  ]),
  [
    'OpenAPI 3.0 has no $defs. Remove target or definitions',
    (follows) => toJsonSchema(String, { target: 'openapi-3.0', definitions: follows ? undefined : '$defs' }).type,
    'string',
  ],
  [
    'The type comes first',
    (follows) => (follows ? deserialize(Number, '1') : deserialize('1' as never, Number as never)),
    1,
  ],
  [
    'Remove target or definitions',
    (follows) => toJsonSchema(String, { definitions: 'components', target: follows ? undefined : 'draft-07' }).type,
    'string',
  ],
]);
