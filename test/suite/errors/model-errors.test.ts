// @modes legacy metadata assign
import {
  Int32,
  JsonConstructor,
  JsonConverter,
  JsonDerivedType,
  JsonExtensionData,
  JsonIgnore,
  JsonObject,
  JsonOnSerialized,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  configure,
  contractOf,
  createDefault,
  createSerializer,
  deserialize,
  fromPlain,
  mapOf,
  populate,
  serialize,
  toPlain,
  tryDeserialize,
  tupleOf,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { mode, modelError } from '../support.js';

/** Lets through the mistakes that the compiler would stop, as plain JavaScript does. */
const loose = (value: unknown): any => value;

/** Standard decorators are not told the class of a member. */
const id = mode === 'standard' ? 'id' : 'Row.id';

function onField(...decorators: any[]) {
  const [first, second = () => undefined] = decorators;
  class Row {
    @first @second id: unknown = 1;
    other = 2;
  }
  return Row;
}

function onClass(decorator: any) {
  @decorator
  class Row {
    id = 1;
  }
  return Row;
}

const TYPE_FIX =
  'Pass a class, [T], () => T or the result of a builder; an enum goes in enumOf(), an object in shape().';
const LATER_FIX = 'If the class is defined later or imported in a circle, write () => TheClass.';

describe('a misplaced decorator', () => {
  test.each([JsonProperty, JsonProperty('a'), JsonIgnore, JsonIgnore(), JsonRequired, JsonRequired()])(
    'on a static member: %#',
    (decorator: any) => {
      const message = modelError(() => {
        class Row {
          @decorator static id = 1;
        }
        return Row;
      });
      expect(message.replace(/^@Json\w+/, '@Decorator')).toBe(
        `@Decorator on ${id}: a static member belongs to no instance. Remove the decorator, or \`static\`.`,
      );
    },
  );

  const legacy = (decorator: any, key: unknown, third?: unknown) => () => decorator(class Row {}.prototype, key, third);

  test.each<[() => unknown, string]>([
    [() => onClass(JsonIgnore), '@JsonIgnore belongs on a property, not on a class.'],
    [() => onClass(JsonProperty('a')), '@JsonProperty belongs on a property, not on a class.'],
    [() => onField(JsonObject), '@JsonObject belongs on a class, not on a member.'],
    [() => onField(JsonPolymorphic), '@JsonPolymorphic belongs on a class, not on a member.'],
    [() => onField(JsonDerivedType('a')), '@JsonDerivedType belongs on a class, not on a member.'],
    [() => onField(JsonOnSerialized), `@JsonOnSerialized on ${id}: a hook must be a method.`],
    [
      () => {
        class Row {
          @loose(JsonProperty) id() {}
        }
        return Row;
      },
      `@JsonProperty on ${id}: a method holds no data. Make it a getter.`,
    ],
    [
      legacy(JsonProperty, Symbol('s')),
      '@JsonProperty on Row.Symbol(s): a symbol cannot name a member. Give it a string key.',
    ],
    [
      legacy(JsonProperty('a'), 'run', 0),
      "@JsonProperty on Row.run: a parameter cannot be decorated. Name it on the class: @JsonConstructor(['key', Type]).",
    ],
    [
      () => loose(JsonProperty)(undefined, { kind: 'field', name: 'id', addInitializer() {} }),
      '@JsonProperty on id: the compiler passed no context.metadata. Use TypeScript 5.2 or later.',
    ],
  ])('%#', (action, message) => {
    expect(modelError(action)).toBe(message);
  });

  test('on a constructor parameter, as on a parameter property', () => {
    expect(modelError(() => loose(JsonProperty('a'))(class Row {}, undefined, 0))).toContain('@JsonConstructor');
    expect(modelError(() => loose(JsonRequired)(class Row {}, undefined, 0))).toContain('@JsonConstructor');
  });
});

describe("a decorator's arguments", () => {
  test.each<[string, () => unknown]>([
    [`@JsonProperty on ${id}: expected a type, found undefined. ${LATER_FIX}`, () => onField(JsonProperty(undefined))],
    [
      `@JsonProperty on ${id}: expected a type, found undefined. ${LATER_FIX}`,
      () => onField(JsonProperty('a', loose(undefined))),
    ],
    [`@JsonProperty on ${id}: expected a type, found the number 1. ${TYPE_FIX}`, () => onField(JsonProperty(loose(1)))],
    [
      `@JsonProperty on ${id}: expected a type, found an array. Write [T] with exactly one type for an array, () => [T] if T is defined later, or tupleOf(A, B) for a tuple.`,
      () => onField(JsonProperty(loose([String, Number]))),
    ],
    [
      `@JsonProperty on ${id}: unknown option "alias". Did you mean "aliases"?`,
      () => onField(JsonProperty(loose({ alias: 'a' }))),
    ],
    [
      `@JsonProperty on ${id}: unknown option "Scarlet". An enum goes in enumOf(), an object in shape(). Use name, type, aliases, path, flatten, order, required, ignore, groups, since, until, onInvalid, numbersFromStrings, numbersAsStrings, namedFloats, converter, extensionData or extensionType.`,
      () => onField(JsonProperty(loose({ Scarlet: 'red' }))),
    ],
    [
      `@JsonProperty on ${id}: aliases must be an array of strings, but it is the string "a".`,
      () => onField(JsonProperty(loose({ aliases: 'a' }))),
    ],
    [
      `@JsonProperty on ${id}: path must be a non-empty array of strings, but it is an array.`,
      () => onField(JsonProperty({ path: [] })),
    ],
    [
      `@JsonIgnore on ${id}: when must be 'null', 'default', 'writing', 'reading' or 'never', or a function, but it is the string "empty".`,
      () => onField(JsonIgnore(loose({ when: 'empty' }))),
    ],
    [
      `@JsonIgnore on ${id}: the options must be an object, but it is the string "null".`,
      () => onField(JsonIgnore(loose('null'))),
    ],
    [
      '@JsonObject on Row: unknown option "x". Use members, naming, unknownProperties, strictNulls, caseInsensitive, nullAsAbsent, required or create.',
      () => onClass(JsonObject(loose({ x: 1 }))),
    ],
    [
      '@JsonDerivedType on Row: the tag must be a string or an integer, but it is the number 1.5.',
      () => onClass(JsonDerivedType(() => Object, 1.5)),
    ],
    [
      'Row has a tag but extends no class. On a base, write @JsonDerivedType(() => Subclass, tag).',
      () => onClass(JsonDerivedType('row')),
    ],
    [
      '@JsonConstructor on Row: the arguments must be an array of keys or [key, type] pairs, but it is an array.',
      () => onClass(JsonConstructor(loose(1))),
    ],
    [
      '@JsonConverter: its argument must be the result of converter(), but it is an object.',
      () => JsonConverter(loose({})),
    ],
    ['configure: the first argument must be a class, but it is an object.', () => configure(loose({}), {})],
    ['configure(Row): the rules must be an object, but it is undefined.', () => configure(class Row {}, loose(void 0))],
    [
      'Row is frozen, so it cannot hold rules. Use the converters option for it.',
      () => configure(Object.freeze(class Row {}), {}),
    ],
  ])('%s', (message, action) => {
    expect(modelError(action)).toBe(message);
  });

  test.each([[Date], [[String]], [Int32], [() => Date]])('@JsonProperty(%o, name) is told the order', (type) => {
    expect(modelError(() => onField(JsonProperty(loose(type), loose('name'))))).toMatch(/swapped|name comes first/);
  });
});

describe('a model that cannot stand', () => {
  const write = (type: new () => object, options = {}) => serialize(new type(), options);
  const configured = (rules: any) => {
    class Row {
      id = 1;
      other = 2;
    }
    configure(Row, rules);
    return Row;
  };
  const hierarchy = (first: any, second: any = () => undefined) => {
    @first
    class Base {}
    @second
    class A extends Base {}
    @second
    class B extends Base {}
    return () => deserialize([Base], serialize([new A(), new B()]));
  };
  const fails = () => {
    throw new Error('no');
  };

  test.each<[string, () => unknown]>([
    [
      'Row.id and Row.other both have the wire name "other". Rename or ignore one of them.',
      () => write(onField(JsonProperty('other'))),
    ],
    [
      'Row.id and Row.other both have the wire name "other". Rename or ignore one of them.',
      () => deserialize(onField(JsonProperty({ aliases: ['other'] })), '{}'),
    ],
    [
      'Row.id and Row.other both have the wire name "x". Rename or ignore one of them.',
      () => contractOf(configured({ naming: () => 'x' })),
    ],
    ['Row.id has both required and ignore. Keep one of them.', () => write(onField(JsonRequired, JsonIgnore))],
    [
      'Row.id has both name and path. Keep one of them.',
      () => write(onField(JsonProperty({ name: 'a', path: ['b'] }))),
    ],
    [
      'Row.id has both extensionData and required. Keep one of them.',
      () => write(onField(JsonExtensionData, JsonRequired)),
    ],
    [
      'Row.id has both flatten and aliases. Keep one of them.',
      () => write(onField(JsonProperty({ flatten: true, aliases: ['a'] }))),
    ],
    [
      'Row.id and Row.other both take extension data. Keep one.',
      () => write(configured({ properties: { id: { extensionData: true }, other: { extensionData: true } } })),
    ],
    ['Row: @JsonConstructor names id twice. Remove one.', () => write(onClass(JsonConstructor('id', 'id')))],
    [
      'Row has both @JsonConstructor and create. Keep one of them.',
      () => write(configured({ constructorMembers: ['id'], create: fails })),
    ],
    [
      'The naming function threw for the string "id". It must return a name.',
      () => write(configured({ naming: fails })),
    ],
    [
      'The naming function gave undefined for the string "id". It must return a name.',
      () => write(configured({ naming: () => undefined })),
    ],
    [
      'Row.id: a () => Type function threw. Use the model after its classes are defined.',
      () => write(onField(JsonProperty(fails))),
    ],
    [
      `Row.id: expected a type, found undefined. ${LATER_FIX}`,
      () => write(onField(JsonProperty(() => loose(undefined)))),
    ],
    [
      'Row.id: RegExp has no JSON form of its own. Declare converter(WireType, { read, write }) for it.',
      () => write(onField(JsonProperty(RegExp))),
    ],
    [
      "Row.id: mapOf: an array cannot be an object's key. Add { as: 'entries' }.",
      () => write(onField(JsonProperty(mapOf([String], String)))),
    ],
    [
      'Row.id: $id is reserved while references are preserved. Rename it.',
      () => write(onField(JsonProperty('$id')), { references: 'preserve' }),
    ],
    [
      "Empty has no visible members, so its properties would be lost. Without useDefineForClassFields a field needs an initialiser or @JsonProperty to be seen. If the class is meant to be empty, say @JsonObject({ members: 'decorated' }) or @JsonContract().",
      () => deserialize(class Empty {}, '{"a":1}'),
    ],
    ['Base: A and B both have the tag "x". Give each its own.', hierarchy(JsonPolymorphic, JsonDerivedType('x'))],
    ['Base: a derived type must extend Base, but Date does not.', hierarchy(JsonDerivedType(() => Date, 'x'))],
    [
      'Base: the unknown fallback must extend Base, but its value does not.',
      hierarchy(JsonPolymorphic({ unknown: () => loose(Int32) })),
    ],
    ['Base: "$id" is taken. Choose another discriminator.', hierarchy(JsonPolymorphic({ discriminator: '$id' }))],
  ])('%s', (message, action) => {
    expect(modelError(action)).toBe(message);
    // A second use must not find a half-built codec.
    expect(modelError(action)).toBe(message);
  });
});

describe('a mistake in a call', () => {
  class User {
    name = '';
  }
  const Endless = (): any => tupleOf(Endless);

  test.each<[string, () => unknown]>([
    ['deserialize: the arguments are swapped. The type comes first.', () => deserialize(loose('{}'), loose(User))],
    [
      '@JsonProperty: give options in one object, with the name and the type.',
      () => loose(JsonProperty)('zip', String, { aliases: ['code'] })(class {}.prototype, 'postcode'),
    ],
    ['fromPlain: the arguments are swapped. The type comes first.', () => fromPlain(loose({}), [User])],
    [
      'serialize: the value comes first. Write serialize(value, { type: User }).',
      () => serialize(User, loose(new User())),
    ],
    [
      'toPlain: the value comes first. Write toPlain(value, { type: User }).',
      () => toPlain(User, loose({ name: 'a' })),
    ],
    [`deserialize: expected a type, found undefined. ${LATER_FIX}`, () => tryDeserialize(loose(undefined), '{}')],
    [
      `deserialize: expected a type, found an instance of User. ${TYPE_FIX}`,
      () => deserialize(loose(new User()), '{}'),
    ],
    ['serialize: the options must be an object, but it is the number 0.', () => [1].map(loose(serialize))],
    ['serialize: the options must be an object, but it is null.', () => serialize(1, loose(null))],
    ['serialize: unknown option "indnet". Did you mean "indent"?', () => serialize(1, loose({ indnet: 2 }))],
    [
      "createSerializer: omit must be 'null' or 'default', but it is true.",
      () => createSerializer(loose({ omit: true })),
    ],
    ['contractOf: the first argument must be a class, but it is an array.', () => contractOf(loose([User]))],
    [
      'populate: the first argument must be an instance that is not frozen, but it is null.',
      () => populate(loose(null), '{}'),
    ],
    ['createDefault: the type always holds itself. Make one place nullable.', () => createDefault(Endless)],
  ])('%s', (message, action) => {
    expect(modelError(action)).toBe(message);
  });

  test('a type that is only itself', () => {
    const Itself = (): any => Itself;
    expect(modelError(() => deserialize(Itself, '1'))).toBe(
      'A type is defined as itself. Put it inside an array or a shape.',
    );
  });

  test('a type given in place of the options is told about { type }', () => {
    expect(modelError(() => serialize(new User(), loose(User)))).toContain('{ type: User }');
  });

  test.each([[{ name: 'a' }], [undefined], [null], [1]])('%o as text is told what input is', (input) => {
    expect(modelError(() => deserialize(User, loose(input)))).toMatch(/string/);
  });
});
