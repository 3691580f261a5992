// Away from a member, a decorator has just its public type, so programs can wrap, implement and call one.
import {
  type JsonClassDecorator,
  JsonConverter,
  JsonProperty,
  type JsonPropertyDecorator,
  type TypeRef,
  type TypedMemberDecorator,
  Unknown,
  type UntypedMemberDecorator,
  converter,
  unchecked,
} from 'classwire';
import { expectTypeOf } from 'vitest';

expectTypeOf(JsonProperty(Date)).toEqualTypeOf<TypedMemberDecorator<Date>>();
expectTypeOf(JsonProperty<DateConstructor>('a', Date)).toEqualTypeOf<TypedMemberDecorator<Date>>();
expectTypeOf(JsonProperty('a')).toEqualTypeOf<UntypedMemberDecorator>();
expectTypeOf(JsonProperty).toEqualTypeOf<UntypedMemberDecorator & JsonPropertyDecorator>();
expectTypeOf<ReturnType<typeof JsonProperty>>().toEqualTypeOf<UntypedMemberDecorator>();
expectTypeOf(JsonConverter(converter(String, { read: (text) => text.length }))).toEqualTypeOf<
  JsonClassDecorator & TypedMemberDecorator<number>
>();

const seen: unknown[] = [];
export const implemented: TypedMemberDecorator<Date> = (target, key) => seen.push(target, key);
export const forwarded: TypedMemberDecorator<Date> = (...site) => JsonProperty(Date)(...site);
export const forwardedUntyped: UntypedMemberDecorator = (target, key) => JsonProperty('a')(target, key);
export const others: (PropertyDecorator | MethodDecorator)[] = [JsonProperty(Date), JsonProperty('a'), JsonProperty];
export const Field = <const R extends TypeRef>(type: R) => JsonProperty(type);

export function byHand<Target>(target: Target, key: string): void {
  return JsonProperty(Date)(target, key as never);
}

export class Generic<T> {
  @JsonProperty(unchecked(Unknown)) value!: T;
  @Field(Date) at = new Date();
  // @ts-expect-error a wrapper is still checked
  @Field(Date) name = '';
}

// @ts-expect-error and so is a call by hand
JsonProperty(Date)(Generic.prototype, 'name');
