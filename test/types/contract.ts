import {
  IntersectionType,
  JsonProperty,
  type JsonValue,
  OmitType,
  PartialType,
  PickType,
  converter,
  deserialize,
  nullable,
  shape,
  signalOf,
  toPlain,
} from 'classwire';
import { expectTypeOf } from 'vitest';

class User {
  id = 0;
  name = '';
  born?: Date;
}
abstract class Stamped {
  at = new Date();
}

class Patch extends PartialType(User) {}
expectTypeOf({ ...deserialize(Patch, '') }).toEqualTypeOf<{ id?: number; name?: string; born?: Date }>();
expectTypeOf(new (PartialType(User))()).toEqualTypeOf<Partial<User>>();
expectTypeOf(new (PickType(User, ['id', 'born']))()).toEqualTypeOf<Pick<User, 'id' | 'born'>>();
expectTypeOf(new (OmitType(User, ['id']))()).toEqualTypeOf<Omit<User, 'id'>>();
expectTypeOf(new (PartialType(OmitType(User, ['id'])))()).toEqualTypeOf<Partial<Omit<User, 'id'>>>();
expectTypeOf(new (IntersectionType(User, Stamped))()).toEqualTypeOf<User & Stamped>();
// @ts-expect-error -- User has no such member
PickType(User, ['nmae']);
// @ts-expect-error -- User has no such member
OmitType(User, ['hash']);

declare function signal<T>(value: T): { (): T; set(value: T): void };
export class Signals {
  @JsonProperty(signalOf(String)) name = signal('');
  @JsonProperty('seen_at', signalOf(nullable(Date))) seen = { value: null as Date | null };
  // @ts-expect-error -- the signal holds a number
  @JsonProperty(signalOf(String)) age = signal(0);
  // @ts-expect-error -- the signal does not take null
  @JsonProperty(signalOf(nullable(String))) city = signal('');
  // @ts-expect-error -- the member holds no signal
  @JsonProperty(signalOf(String)) plain = '';
  // @ts-expect-error -- a signal needs signalOf
  @JsonProperty(String) title = signal('');
}

const Bytes = converter(Uint8Array, { read: (bytes): Buffer => Buffer.from(bytes), write: (buffer: Buffer) => buffer });
expectTypeOf(deserialize(Bytes, '')).toEqualTypeOf<Buffer>();
export class Attachment {
  @JsonProperty(converter(Uint8Array, { read: (bytes) => Buffer.from(bytes), write: (buffer: Buffer) => buffer }))
  data: Buffer = Buffer.alloc(0);
}
converter(shape({ parts: [nullable(Uint8Array)] }), { write: (buffer: Buffer) => ({ parts: [buffer, null] }) });
// @ts-expect-error -- other numbers are no bytes
converter(Uint8Array, { write: (floats: Float32Array) => floats });

expectTypeOf(toPlain(1)).toEqualTypeOf<JsonValue>();
expectTypeOf<ReturnType<typeof toPlain>>().toEqualTypeOf<JsonValue>();
expectTypeOf(toPlain(1, { keep: [Date] })).toBeAny();
