import { isJsonObject } from '../../common/objects.js';
import { type Converter, nullable } from '../../index.js';
import { type Codec, FAILED, KEEP, type ReadContext, type WriteContext, adapt } from '../../seam/index.js';
import { optionsOfCall } from './call.js';
import { type Context, type CustomCodec, memberAdapter, typeFor } from './codecs.js';
import {
  CLASS_TO_PLAIN,
  DEFAULT_OPTIONS,
  type Dialect,
  type Operation,
  PLAIN_TO_CLASS,
  type TransformOptions,
  dialectOf,
  sourceObject,
} from './dialect.js';
import { UNFORCED, forced } from './walk/forced.js';
import { Loose } from './loose.js';
import { type TransformEntry, type TypeEntry, appliesToClass, appliesToPlain, isSelected } from './tables.js';

export interface TransformedMember {
  readonly label: string;
  readonly key: string;
  readonly transforms: readonly TransformEntry[];
  /** An exposed member is transformed even when it has no value. */
  readonly isExposed: { readonly toClass: boolean; readonly toPlain: boolean };
  readonly isMethod: boolean;
  /** Whether its type describes a transform's input. An emitted type describes only the output. */
  readonly isTyped: boolean;
  /** Its `@Type`, where that gives the type. */
  readonly entry: TypeEntry | undefined;
  /** Is given what the transforms made on reading, and may change it in place. */
  readonly onResult?: (value: unknown) => void;
}

/** Whether a value has no members to convert, so that trying a codec on it runs none of the user's code. */
const isBare = (value: unknown): boolean =>
  Array.isArray(value) ? value.every((item) => !Array.isArray(item) && isBare(item)) : !isJsonObject(value);

/** The result, or `FAILED` with no issue recorded. */
function tried(context: Context, convert: () => unknown): unknown {
  const { value, problems } = context.attempt(convert);
  return problems.length > 0 ? FAILED : value;
}

/** What class-transformer hands a transform where the value does not fit the `@Type`. */
function asGiven(value: unknown, entry: TypeEntry): unknown {
  if (Array.isArray(value)) return value.map((item) => asGiven(item, entry));
  const { typeFunction, reflectedType } = entry;
  if (value === null || value === undefined || typeFunction?.length) return value;
  const result = forced(value, typeFunction ? typeFunction() : reflectedType);
  return result === UNFORCED ? value : result;
}

/** A member with `@Transform`, or an exposed method. */
class TransformCodec implements CustomCodec {
  readonly kind = 'custom';
  readonly acceptsNull = true;
  readonly expected: string;
  readonly #operation: Operation;
  readonly #toClass: readonly TransformEntry[];
  readonly #toPlain: readonly TransformEntry[];
  readonly #input: Codec;
  /** Whether a result of undefined replaces the initial value. */
  readonly #assignsUnset: boolean;

  constructor(
    readonly member: TransformedMember,
    transforms: readonly TransformEntry[],
    readonly options: TransformOptions,
    readonly typed: Codec,
    readonly loose: Codec,
    readonly dialect: Dialect | undefined,
  ) {
    this.#operation = dialect?.operation ?? PLAIN_TO_CLASS;
    this.#assignsUnset = dialect?.options.exposeUnsetFields ?? false;
    this.#toClass = transforms.filter(({ options }) => appliesToClass({ ...options }));
    this.#toPlain = transforms.filter(({ options }) => appliesToPlain({ ...options }));
    this.#input = member.isTyped || this.#toClass.length === 0 ? typed : loose;
    this.expected = this.#input.expected;
  }

  parts(): readonly Codec[] {
    return [this.#input];
  }

  read(json: unknown, context: ReadContext): unknown {
    const source = sourceObject(context);
    const { depth } = context;
    const { entry } = this.member;
    const isAbsent = json === null || json === undefined;
    const mayMend = entry && this.#toClass.length > 0 && !isAbsent && isBare(json);
    const prepare = (): unknown => (isAbsent ? json : this.#prepare(json, context));
    const prepared = mayMend ? tried(context, prepare) : prepare();
    if (prepared === FAILED && !mayMend) return FAILED;
    context.depth = depth;
    const value = prepared === FAILED ? asGiven(json, entry!) : prepared;
    const result = this.#apply(this.#toClass, value, source, this.#operation, context);
    // A value that does not fit is the transform's to mend, and is refused if it comes back as it was.
    if (prepared === FAILED && Object.is(result, value)) return this.typed.read(json, context);
    if (result !== FAILED) this.member.onResult?.(result);
    return result === undefined && !this.#assignsUnset ? KEEP : result;
  }

  /** Implicit conversion comes first where it can. What it cannot convert is for the transform to make sense of. */
  #prepare(json: unknown, context: ReadContext): unknown {
    if (this.#input === this.typed || !this.options.enableImplicitConversion) return this.#input.read(json, context);
    if (typeof json === 'object') return this.typed.read(json, context);
    const value = tried(context, () => this.typed.read(json, context));
    return value === FAILED ? json : value;
  }

  absent(context: ReadContext): unknown {
    return this.member.isExposed.toClass && !this.options.exposeDefaultValues ? this.read(undefined, context) : KEEP;
  }

  write(value: unknown, context: WriteContext): unknown {
    return value === null ? null : this.typed.write(value, context);
  }

  writeOf(owner: object, value: unknown, context: WriteContext): unknown {
    const { member } = this;
    if (value === undefined && !member.isExposed.toPlain && !Object.hasOwn(owner, member.key)) return undefined;
    let result = this.#apply(this.#toPlain, value, owner, CLASS_TO_PLAIN, context);
    if (result === value && member.isMethod) {
      try {
        result = (value as () => unknown).call(owner);
      } catch (error) {
        return context.threw(member.label, error);
      }
    }
    if (result === undefined || result === FAILED) return result;
    if (result === value) return this.write(result, context);
    if (typeof result !== 'object' && !this.dialect?.keeps) return this.loose.write(result, context);
    if (!member.entry || !isBare(result)) return this.write(result, context);
    // The `@Type` describes the member, and a transform may well give something else, such as a list of names.
    const written = tried(context, () => this.write(result, context));
    return written === FAILED ? this.loose.write(result, context) : written;
  }

  #apply(entries: readonly TransformEntry[], value: unknown, obj: object, type: Operation, context: Context): unknown {
    const { member, dialect } = this;
    const options = dialect ? optionsOfCall(dialect) : this.options;
    try {
      for (const { transformFn } of entries) value = transformFn({ value, key: member.key, obj, type, options });
      return value;
    } catch (error) {
      if (dialect?.keeps) throw error;
      return context.threw(`the @Transform of ${member.label}`, error);
    }
  }
}

/** What a converter was made of, if it was made here. A mapped type takes such converters from its source. */
export const transformedBy = (converter: Converter | undefined): TransformedMember | undefined =>
  (converter as { transformed?: TransformedMember } | undefined)?.transformed;

export const transformConverter = (member: TransformedMember): Converter =>
  Object.freeze({ ...adapterFor(member), transformed: member });

function adapterFor(member: TransformedMember): Converter {
  return memberAdapter(Loose, (loose, own, resolver) => {
    const { settings } = resolver;
    const dialect = dialectOf(settings);
    const options = dialect?.options ?? { ...DEFAULT_OPTIONS, groups: settings.groups, version: settings.version };
    const transforms = member.transforms.filter((entry) => isSelected({ ...entry.options }, options));
    const typed = own ?? loose;
    if (transforms.length > 0 || member.isMethod)
      return new TransformCodec(member, transforms, options, typed, loose, dialect);
    const unsets = dialect && member.isExposed.toClass && options.exposeUnsetFields && !options.exposeDefaultValues;
    if (!unsets) return typed;
    // class-transformer sets an exposed member to undefined when the input lacks it.
    return adapt(typed.kind === 'nullable' ? typed : resolver.codecFor(nullable(typeFor(typed))), {
      absent: () => undefined,
    });
  });
}
