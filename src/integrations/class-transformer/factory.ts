import { isClass, isDateClass } from '../../common/classes.js';
import { isDate } from '../../common/objects.js';
import { type TypeRef, nullable } from '../../index.js';
import {
  type Codec,
  type CodecFactory,
  type Member,
  type Resolver,
  TextCodec,
  adapt,
  builtInCodec,
} from '../../seam/index.js';
import { type Context, typeFor } from './codecs.js';
import { isBeyondJson } from './coercion.js';
import { CLASS_TO_CLASS, CYCLE_REMEDY, type Dialect, PLAIN_TO_CLASS } from './dialect.js';
import { Loose } from './loose.js';
import { InstanceCodec } from './walk/instance-codec.js';

const DAY_LENGTH = 'yyyy-MM-dd'.length;

/** A `Date` stays one in plain data. As in `new Date`, a bare day is UTC and a time with no offset is local. */
function plainDateCodec({ settings, any }: Resolver): Codec {
  const [utc, local] = (['utc', 'local'] as const).map(
    (assumeTimeZone) => (builtInCodec(Date, { ...settings, assumeTimeZone }, any) as TextCodec<Date>).rules,
  );
  // Generated code calls `parse` itself, so that is where the zone has to be chosen.
  const text = new TextCodec({ ...utc, parse: (json) => (json.length > DAY_LENGTH ? local : utc).parse(json) }, 'date');
  const copy = (json: unknown, context: Context): unknown =>
    isDate(json) && !Number.isNaN(json.getTime()) ? new Date(json.getTime()) : text.read(json, context);
  return adapt(text, {
    read: copy,
    write: (value, context) => (isDate(value) ? new Date(value.getTime()) : copy(value, context)),
  });
}

/** `NaN` and the infinities are numbers like any other in plain data. */
function plainNumberCodec({ settings, any }: Resolver): Codec {
  const number = builtInCodec(Number, settings, any)!;
  return adapt(number, {
    read: (json, context) => (isBeyondJson(json) ? json : number.read(json, context)),
    write: (value, context) => (isBeyondJson(value) ? value : number.write(value, context)),
  });
}

/** An emitted type or an initial value checks what is read. Writing and copying go by the value alone. */
function impliedType({ type, typeSource }: Member, { operation, walker }: Dialect): TypeRef {
  const isImplied = operation === PLAIN_TO_CLASS && isClass(type) && type !== Object;
  return (isImplied && walker.implied(type, typeSource === 'emitted')) || Loose;
}

/** class-transformer's treatment of classes, dates and members that have no declared type. */
export const factoryFor = (dialect: Dialect): CodecFactory => ({
  remedies: {
    numbersFromStrings: 'Add @JsonProperty({ numbersFromStrings: true }) to accept it.',
    ignoreCycles: CYCLE_REMEDY,
    unknownProperties: "Remove it, or the class's unknownProperties.",
    deserialize: 'Parse the text first.',
  },
  untyped: (usual, resolver) => dialect.walker.untyped(usual, resolver),
  type(type, resolver) {
    if (type === Number && !resolver.converterOf(Number)) return plainNumberCodec(resolver);
    return isClass(type) && isDateClass(type) ? plainDateCodec(resolver) : type === Loose ? resolver.any : undefined;
  },
  // An instance in a hierarchy of ours has no tag to be copied by.
  class: (usual, resolver) =>
    (usual.kind === 'class' && !usual.links) || dialect.operation === CLASS_TO_CLASS
      ? new InstanceCodec(usual, resolver, dialect)
      : usual,
  member(member, usual, resolver) {
    if (member.flatten && isClass(member.type)) {
      const codec = resolver.classCodec(member.type);
      return codec instanceof InstanceCodec ? codec.usual : codec;
    }
    const isOurs = member.typeSource === 'declared' || (member.converter && !('isAdapter' in member.converter));
    const codec = usual(isOurs ? member : { ...member, type: impliedType(member, dialect), typeSource: 'declared' });
    return codec.acceptsNull || member.required || member.keepsNull || member.isOfContract
      ? codec
      : resolver.codecFor(nullable(typeFor(codec)));
  },
});
