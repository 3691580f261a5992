import {
  type ClassContract,
  DateOnly,
  type Infer,
  type JsonError,
  type JsonValue,
  type TypeRef,
  Unknown,
  contractOf,
  createSerializer,
  dateOnly,
  deserialize,
  fromPlain,
  mapOf,
  nullable,
  presets,
  recordOf,
  serialize,
  setOf,
  toPlain,
  tryDeserialize,
  tryFromPlain,
} from 'classwire';
import { expectTypeOf } from 'vitest';

class User {
  name = '';
}
abstract class Animal {
  legs = 4;
}
class Sealed {
  private constructor(readonly id: number) {}
}

expectTypeOf(deserialize(String, '')).toEqualTypeOf<string>();
expectTypeOf(deserialize(Number, '')).toEqualTypeOf<number>();
expectTypeOf(deserialize(Boolean, '')).toEqualTypeOf<boolean>();
expectTypeOf(deserialize(BigInt, '')).toEqualTypeOf<bigint>();
expectTypeOf(deserialize(Date, '')).toEqualTypeOf<Date>();
expectTypeOf(deserialize(dateOnly(), '')).toEqualTypeOf<Date>();
expectTypeOf(deserialize(DateOnly, '')).toEqualTypeOf<DateOnly>();
expectTypeOf(deserialize(User, new Uint8Array())).toEqualTypeOf<User>();
expectTypeOf(deserialize(Sealed, new ArrayBuffer(0))).toEqualTypeOf<Sealed>();
expectTypeOf(deserialize([Animal], '')).toEqualTypeOf<Animal[]>();
expectTypeOf(deserialize(() => [[User]], '')).toEqualTypeOf<User[][]>();
expectTypeOf(deserialize([nullable(User)], '')).toEqualTypeOf<(User | null)[]>();
expectTypeOf(deserialize(setOf(String), '')).toEqualTypeOf<Set<string>>();
expectTypeOf(deserialize(recordOf([Date]), '')).toEqualTypeOf<Record<string, Date[]>>();
expectTypeOf(fromPlain(mapOf(Number, User), {})).toEqualTypeOf<Map<number, User>>();
expectTypeOf(fromPlain(Unknown, {})).toBeUnknown();
expectTypeOf<Infer<TypeRef>>().toBeUnknown();

for (const result of [tryDeserialize([User], ''), tryFromPlain([User], [])]) {
  if (result.ok) expectTypeOf(result.value).toEqualTypeOf<User[]>();
  else expectTypeOf(result.error).toEqualTypeOf<JsonError>();
  // @ts-expect-error the value is there only once ok was checked
  void result.value;
}

expectTypeOf(serialize(new User(), { ...presets.web, type: User })).toBeString();
expectTypeOf(toPlain(new User())).toEqualTypeOf<JsonValue>();
expectTypeOf(contractOf(Animal)).toEqualTypeOf<ClassContract>();
expectTypeOf(createSerializer(presets.strict).deserialize([User], '')).toEqualTypeOf<User[]>();

/** A wrapper of the user's own keeps the type. */
export function load<T extends object>(type: new () => T, text: string): T {
  return deserialize(type, text);
}
export function loadAll<T extends object>(type: new () => T, text: string): T[] {
  return deserialize([type], text);
}

// @ts-expect-error the type comes first
deserialize('{}', User);
// @ts-expect-error parsed data goes to fromPlain
deserialize(User, {});
// @ts-expect-error a tuple is tupleOf
deserialize([String, Number], '');
// @ts-expect-error the root type of reading is the first argument
deserialize(User, '', { type: User });
// @ts-expect-error no such value
serialize(1, { references: 'keep' });
// @ts-expect-error a contract is read-only
contractOf(User).members[0].name = '';
