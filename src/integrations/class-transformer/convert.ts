import { type Class, JsonModelError, type TypeRef, nullable } from '../../index.js';
import {
  type Codec,
  type CodecFactory,
  type Context,
  Dialects,
  FAILED,
  type Member,
  type Resolver,
  Runner,
  adapt,
  dateCodec,
  describe,
  hasBuiltInCodec,
  isClass,
  isDate,
  isDateClass,
  isGlobalClass,
  lineageOf,
  typeFor,
} from '../../seam/index.js';
import { coerced } from './coercion.js';
import {
  CLASS_TO_CLASS,
  CLASS_TO_PLAIN,
  type Dialect,
  FUNCTION_NAMES,
  PLAIN_TO_CLASS,
  type TransformOptions,
  dialectFrom,
} from './dialect.js';
import { registerSource } from './foreign-rules.js';
import { InstanceCodec } from './instance-codec.js';
import { Loose, OneOrManyCodec, looseCodec } from './loose.js';

const DAY_LENGTH = 'yyyy-MM-dd'.length;

/** A `Date` stays one in plain data. As in `new Date`, a bare day is UTC and a time with no offset is local. */
function plainDateCodec(): Codec {
  const text = dateCodec((given) => (given.length > DAY_LENGTH ? 'local' : 'utc'));
  const copy = (json: unknown, context: Context): unknown => {
    if (isDate(json) && !Number.isNaN(json.getTime())) return new Date(json.getTime());
    const date = text.read(json, context);
    return date === FAILED || date !== json ? date : new Date(json as Date);
  };
  return adapt(text, { read: copy, write: copy });
}

/** An emitted type or an initial value checks what is read. Writing and copying go by the value alone. */
function impliedType({ type }: Member, { operation, options }: Dialect, resolver: Resolver): TypeRef {
  if (operation !== PLAIN_TO_CLASS || !isClass(type) || type === Object) return Loose;
  if (type === Array && options.enableCircularCheck) return Loose;
  if (!hasBuiltInCodec(type, resolver) && lineageOf(type).some(isGlobalClass)) return Loose;
  return options.enableImplicitConversion ? coerced(type) : type;
}

/** class-transformer's treatment of classes, dates and members that have no declared type. */
const factoryFor = (dialect: Dialect): CodecFactory => ({
  untyped: looseCodec,
  type: (type, resolver) =>
    isClass(type) && isDateClass(type) ? plainDateCodec() : type === Loose ? resolver.any : undefined,
  // An instance in a hierarchy of ours has no tag to be copied by.
  class: (usual, resolver) =>
    usual.kind === 'class' || dialect.operation === CLASS_TO_CLASS
      ? new InstanceCodec(usual, resolver, dialect)
      : usual,
  member(member, usual, resolver) {
    if (member.flatten && isClass(member.type)) {
      const codec = resolver.classCodec(member.type);
      return codec instanceof InstanceCodec ? codec.usual : codec;
    }
    const isOurs = member.typeSource === 'declared' || (member.converter && !('isAdapter' in member.converter));
    const codec = usual(
      isOurs ? member : { ...member, type: impliedType(member, dialect, resolver), typeSource: 'declared' },
    );
    return codec.acceptsNull || member.required || member.keepsNull
      ? codec
      : resolver.codecFor(nullable(typeFor(codec)));
  },
});

/** What serves one function under one set of class-transformer's options. */
class Conversion extends Runner {
  readonly #roots = new WeakMap<Class<unknown>, Codec>();

  constructor(dialect: Dialect) {
    const { groups, version } = dialect.options;
    super(FUNCTION_NAMES[dialect.operation], { groups, version, caseInsensitive: false }, dialect, factoryFor(dialect));
  }

  rootFor(type: Class<unknown>): Codec {
    let root = this.#roots.get(type);
    if (root) return root;
    if (!isClass(type)) throw new JsonModelError(`plainToInstance: expected a class first, found ${describe(type)}.`);
    const { resolver } = this;
    const item = type === Object || type === Array ? resolver.any : resolver.codecFor(coerced(type));
    this.#roots.set(type, (root = new OneOrManyCodec(resolver, item, resolver.any)));
    return root;
  }
}

let isRegistered = false;

const [reading, writing, copying] = ([PLAIN_TO_CLASS, CLASS_TO_PLAIN, CLASS_TO_CLASS] as const).map(
  (operation) =>
    new Dialects((options: TransformOptions | undefined) => {
      // The options have a meaning even where class-transformer is not installed.
      if (!isRegistered) registerSource();
      isRegistered = true;
      return new Conversion(dialectFrom(operation, options));
    }),
);

export function convertToInstance(type: Class<unknown>, plain: unknown, options?: TransformOptions): unknown {
  const conversion = reading.get(options);
  return conversion.read(conversion.rootFor(type), plain, type);
}

export function convertToCopy(value: unknown, options?: TransformOptions): unknown {
  const conversion = copying.get(options);
  return conversion.read(conversion.resolver.any, value);
}

export const convertToPlain = (value: unknown, options?: TransformOptions): unknown =>
  writing.get(options).write(value);
