import {
  DateOnly,
  DateTimeOffset,
  DecimalString,
  Double,
  EpochMillis,
  EpochSeconds,
  Guid,
  type Infer,
  Int32,
  Int64,
  JsonConverter,
  JsonNumber,
  JsonProperty,
  TimeOnly,
  TimeSpan,
  type TypeRef,
  Unknown,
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
  optional,
  populate,
  recordOf,
  setOf,
  shape,
  tupleOf,
  unchecked,
  validated,
} from 'classwire';
import { Temporal } from 'temporal-polyfill';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

class User {
  name = '';
  age = 0;
  check() {}
}
abstract class Animal {
  legs = 4;
}
class Money {
  private constructor(readonly cents: number) {}
}
class Page<T> {
  items: T[] = [];
  total = 0;
}
class Cursor<T> {
  #at = 0;
  items: T[] = [];
  next() {
    return this.items[this.#at++];
  }
}
enum Level {
  Low,
  High,
}
enum Colour {
  Red = 'r',
  Green = 'g',
}

const typeOf = <const R extends TypeRef>(type: R) => expectTypeOf(deserialize(type, ''));

typeOf(String).toEqualTypeOf<string>();
typeOf(Boolean).toEqualTypeOf<boolean>();
typeOf(Number).toEqualTypeOf<number>();
typeOf(Double).toEqualTypeOf<number>();
typeOf(Int32).toEqualTypeOf<number>();
typeOf(integer({ min: 0 })).toEqualTypeOf<number>();
typeOf(BigInt).toEqualTypeOf<bigint>();
typeOf(Int64).toEqualTypeOf<bigint>();
typeOf(DecimalString).toEqualTypeOf<string>();
typeOf(JsonNumber).toEqualTypeOf<JsonNumber>();
typeOf(Guid).toEqualTypeOf<string>();
typeOf(URL).toEqualTypeOf<URL>();
typeOf(Uint8Array).toEqualTypeOf<Uint8Array<ArrayBuffer>>();
typeOf(Unknown).toBeUnknown();

typeOf(Date).toEqualTypeOf<Date>();
typeOf(dateOnly({ zone: 'local' })).toEqualTypeOf<Date>();
typeOf(EpochSeconds).toEqualTypeOf<Date>();
typeOf(EpochMillis).toEqualTypeOf<Date>();
typeOf(DateOnly).toEqualTypeOf<DateOnly>();
typeOf(TimeOnly).toEqualTypeOf<TimeOnly>();
typeOf(DateTimeOffset).toEqualTypeOf<DateTimeOffset>();
typeOf(TimeSpan).toEqualTypeOf<TimeSpan>();
typeOf(Temporal.PlainDate).toEqualTypeOf<Temporal.PlainDate>();
typeOf(Temporal.PlainTime).toEqualTypeOf<Temporal.PlainTime>();
typeOf(Temporal.PlainDateTime).toEqualTypeOf<Temporal.PlainDateTime>();
typeOf(Temporal.Instant).toEqualTypeOf<Temporal.Instant>();
typeOf(Temporal.ZonedDateTime).toEqualTypeOf<Temporal.ZonedDateTime>();
typeOf(Temporal.Duration).toEqualTypeOf<Temporal.Duration>();

typeOf(User).toEqualTypeOf<User>();
typeOf(Animal).toEqualTypeOf<Animal>();
typeOf(Money).toEqualTypeOf<Money>();
typeOf(() => [User]).toEqualTypeOf<User[]>();
typeOf([[() => Date]]).toEqualTypeOf<Date[][]>();

typeOf(arrayOf(User, { skipInvalid: true })).toEqualTypeOf<User[]>();
typeOf(setOf(String)).toEqualTypeOf<Set<string>>();
typeOf(tupleOf(String, [Number], User)).toEqualTypeOf<[string, number[], User]>();
typeOf(recordOf(User)).toEqualTypeOf<Record<string, User>>();
typeOf(mapOf(Int64, [User], { as: 'entries' })).toEqualTypeOf<Map<bigint, User[]>>();

typeOf(enumOf(Level, { as: 'name' })).toEqualTypeOf<Level>();
typeOf(enumOf(Colour)).toEqualTypeOf<Colour>();
typeOf(enumOf({ Small: 's', Large: 'l' })).toEqualTypeOf<'s' | 'l'>();
typeOf(enumOf(['a', 'b'])).toEqualTypeOf<'a' | 'b'>();
typeOf(literal('a')).toEqualTypeOf<'a'>();
typeOf(literal(null)).toEqualTypeOf<null>();
// A combination of flags is none of the constants.
typeOf(enumOf({ Read: 1, Write: 2 }, { flags: true })).toEqualTypeOf<number>();

typeOf(nullable([User])).toEqualTypeOf<User[] | null>();
typeOf(oneOf(String, [Number], literal(false))).toEqualTypeOf<string | number[] | false>();
typeOf(shape({ id: Int64, tags: [String], note: optional(nullable(String)) })).toEqualTypeOf<{
  id: bigint;
  tags: string[];
  note?: string | null;
}>();

typeOf(generic(Page, { items: [User] })).toExtend<Page<User>>();
expectTypeOf(deserialize(generic(Page, { items: [User] }), '').items).toEqualTypeOf<User[]>();
typeOf(generic(Cursor<User>, { items: [User] })).toEqualTypeOf<Cursor<User>>();
// @ts-expect-error -- Page has no such member
generic(Page, { itmes: [User] });

const Pattern = converter(String, { read: (source) => new RegExp(source), write: (pattern) => pattern.source });
typeOf(Pattern).toEqualTypeOf<RegExp>();
typeOf(converter(Number, { write: (date: Date) => date.getTime() })).toEqualTypeOf<Date>();
converter(shape({ at: Date }), { read: (wire) => expectTypeOf(wire).toEqualTypeOf<{ at: Date }>() });
// @ts-expect-error -- write must give the wire type
converter(String, { write: (date: Date) => date.getTime() });

typeOf(validated([User], (users) => void expectTypeOf(users).toEqualTypeOf<User[]>())).toEqualTypeOf<User[]>();
typeOf(validated(String, z.email())).toEqualTypeOf<string>();
// @ts-expect-error -- a check returns a message, not a verdict
validated(Number, (n) => n > 0);
typeOf(unchecked(String)).toBeAny();

// @ts-expect-error -- an array type has one element type
deserialize([String, Number], '');
// @ts-expect-error -- an enum goes in enumOf
deserialize(Level, '');
// @ts-expect-error -- not a layout of maps
mapOf(String, String, { as: 'pairs' });

expectTypeOf<Infer<typeof Pattern>>().toEqualTypeOf<RegExp>();
expectTypeOf(createDefault([User])).toEqualTypeOf<User[]>();
expectTypeOf(populate(new User(), '')).toEqualTypeOf<User>();

export class Fitting {
  @JsonProperty(enumOf(Level)) level = Level.Low;
  @JsonProperty(generic(Page, { items: [User] })) users = new Page<User>();
  @JsonProperty(tupleOf(Number, Number)) point: readonly [number, number] = [0, 0];
  @JsonProperty(mapOf(Guid, User)) byId: ReadonlyMap<string, User> = new Map();
  @JsonConverter(Pattern) pattern = /a/;
  // @ts-expect-error -- the converter gives a RegExp
  @JsonConverter(Pattern) source = '';
  // @ts-expect-error -- the items are not dates
  @JsonProperty(generic(Page, { items: [User] })) dates = new Page<Date>();
}

configure(User, {
  properties: { name: { name: 'login', type: String }, age: { type: Int32, ignore: 'default' } },
  constructorMembers: ['name', ['age', Int32]],
  hooks: { onDeserialized: ['check'] },
});
configure(Money, { properties: { cents: { required: true } } });
configure(Animal, { derivedTypes: [[class Dog extends Animal {}, 'dog']] });
// @ts-expect-error -- User has no such member
configure(User, { properties: { nmae: {} } });
// @ts-expect-error -- no such option of a member
configure(User, { properties: { name: { rename: 'login' } } });
// @ts-expect-error -- no such rule of a class
configure(User, { propertys: {} });
// @ts-expect-error -- User has no such method
configure(User, { hooks: { onDeserialized: ['chekc'] } });
// @ts-expect-error -- User has no such member
configure(User, { constructorMembers: ['nmae'] });
// @ts-expect-error -- not a subclass
configure(Animal, { derivedTypes: [[User, 'user']] });
// @ts-expect-error -- the factory must give a User
configure(User, { create: () => ({}) });
