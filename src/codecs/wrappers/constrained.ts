import { AN_OBJECT, A_BOOLEAN, type Check, checkOptions, checkValue } from '../../common/check-options.js';
import { builtInTag } from '../../common/classes.js';
import { isPlainObject } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import { type Infer, type JsonType, type TypeRef, checkType } from '../../model/type-ref.js';
import { JsonNumber, isJsonNumber, isNumberText } from '../../values/json-number.js';
import { type Codec, type CodecSettings, defineType, preservesReferences } from '../codec.js';
import { writeKey } from '../collections/dictionary.js';
import { type Context, FAILED } from '../context.js';
import type { ReadContext } from '../read-context.js';
import { type Unwrapped, unwrap } from '../unwrap.js';
import { WriteContext } from '../write-context.js';
import {
  type Constraints,
  type Fault,
  type JudgedType,
  KEYWORDS_BY_TYPE,
  type Keywords,
  RANGES,
  arrayFault,
  numberFault,
  stringFault,
} from './keywords.js';
import { leastValue } from './least-value.js';
import { Numbering } from './numbering.js';
import { compilePattern } from './pattern.js';
import { ValidatedCodec } from './validated.js';

const ANY: readonly JudgedType[] = ['string', 'number', 'array'];

/** Those of a codec's JSON types that there are keywords for. A number is one even in quotes. */
function judgedTypes(codec: Codec, open: readonly Codec[] = []): readonly JudgedType[] {
  const { core } = unwrap(codec);
  switch (core.kind) {
    case 'string':
    case 'text':
    case 'date':
      return ['string'];
    case 'number':
      return ['number'];
    case 'literal':
    case 'enum':
      return ANY.filter((type) => type === core.scalar || (core.scalar === 'mixed' && type !== 'array'));
    case 'list':
    case 'tuple':
      return ['array'];
    case 'oneOf':
      return open.includes(core) ? [] : core.branches.flatMap((branch) => judgedTypes(branch, [...open, core]));
    case 'any':
    case 'unknown':
    case 'custom':
    case 'toJSON':
      return ANY;
    case 'boolean':
    case 'dictionary':
    case 'class':
    case 'polymorphic':
    case 'taggedUnion':
    case 'unsupported':
      return [];
  }
}

const SIMPLER_PATTERN = 'Repeat a character class, as in [A-Z]*, in place of a group.';

/** The numbering of the outermost `uniqueItems` that a run is inside. Those within it share it, so no item is walked twice. */
const numberings = new WeakMap<Context, Numbering>();

export class ConstrainedCodec extends ValidatedCodec {
  #subject: (Unwrapped & { readonly types: readonly JudgedType[] }) | undefined;

  constructor(
    inner: Codec,
    readonly keywords: Keywords,
    readonly pattern: RegExp | undefined,
    readonly settings: CodecSettings,
  ) {
    super(inner, () => undefined, settings.dictionaryKeyNaming);
  }

  /** What is constrained. It is looked at late, since a type that contains itself is not whole while it is built. */
  get subject(): Unwrapped & { readonly types: readonly JudgedType[] } {
    if (this.#subject) return this.#subject;
    const types = judgedTypes(this.inner);
    for (const type of ANY) {
      const stray = !types.includes(type) && KEYWORDS_BY_TYPE[type].find((keyword) => keyword in this.keywords);
      if (stray) {
        throw new JsonModelError(
          `constrained: ${stray} is for ${type}s, so it says nothing about ${this.inner.expected}. Remove it, or constrain the part that it is meant for.`,
        );
      }
    }
    return (this.#subject = { ...unwrap(this.inner), types });
  }

  override read(json: unknown, context: ReadContext): unknown {
    if (this.#startsNumbering(context)) return this.#withNumbering(context, () => this.read(json, context));
    const value = this.inner.read(json, context);
    if (value === FAILED) return value;
    const id = isPlainObject(json) ? json.$ref : undefined;
    const wire = typeof id === 'string' ? (context.references?.definitionOf(id) ?? json) : json;
    const isJson = Object(wire) !== wire || Array.isArray(wire) || isPlainObject(wire) || isJsonNumber(wire);
    if (!(isJson ? this.#judge(wire, value, context) : this.passes(value, context))) return FAILED;
    // A set merges items and skipInvalid drops some, and what is left must still be fit to write.
    const { core, converter } = this.subject;
    const mayShrink = !converter && core.kind === 'list' && (core.skipInvalid || core.list.name === 'set');
    if (!mayShrink || value === null || id !== undefined) return value;
    const { minItems } = this.keywords;
    return this.#report(arrayFault(itemsOf(value), [], { minItems }), context) ? value : FAILED;
  }

  override write(value: unknown, context: WriteContext): unknown {
    if (this.#startsNumbering(context)) return this.#withNumbering(context, () => this.write(value, context));
    const problems = context.problems.length;
    const json = this.inner.write(value, context);
    if (context.problems.length > problems) return FAILED;
    // A list that was written before is a bare `$ref` here, so its values have to stand for its items.
    const isShared =
      this.subject.core.kind === 'list' && !this.subject.converter && isPlainObject(json) && '$ref' in json;
    return this.#judge(isShared ? itemsOf(value) : json, value, context) ? json : FAILED;
  }

  /** A naming policy may change a string, and it is the result that will be read. */
  override writeKey(value: unknown, context: WriteContext): unknown {
    if (this.subject.core.kind !== 'string') return super.writeKey(value, context);
    const name = writeKey(this.inner, value, this.keyNaming, context);
    return name !== FAILED && this.#judge(name, value, context) ? name : FAILED;
  }

  /** For a value that came with no JSON, such as a key or a default. */
  override passes(value: unknown, context: Context): boolean {
    const json = this.inner.write(value, new WriteContext(context.limits));
    return this.#judge(json, value, context);
  }

  override least(empty: unknown, context: ReadContext, emptyOf: (part: Codec) => unknown): unknown {
    return leastValue(this, empty, context, emptyOf);
  }

  #startsNumbering(context: Context): boolean {
    return this.keywords.uniqueItems === true && !numberings.has(context);
  }

  #withNumbering(context: Context, action: () => unknown): unknown {
    numberings.set(context, new Numbering(preservesReferences(this.settings)));
    try {
      return action();
    } finally {
      numberings.delete(context);
    }
  }

  #judge(json: unknown, value: unknown, context: Context): boolean {
    return this.#report(this.#faultIn(json, value, context), context);
  }

  #report(fault: Fault | undefined, context: Context): boolean {
    if (fault?.[0] === 'limit') context.stop({ reason: fault[1], remedy: SIMPLER_PATTERN });
    if (fault) context.fail(fault[0], fault[1], undefined, fault[2] === undefined ? [] : [fault[2]]);
    return !fault;
  }

  #faultIn(json: unknown, value: unknown, context: Context): Fault | undefined {
    const { keywords } = this;
    const { types, core, converter } = this.subject;
    if (value === null && !converter) return undefined;
    // The two parsers may give other digits for one number, but not another value.
    if (core.kind === 'number' && !converter && typeof value === 'number') return numberFault(value, keywords);
    if (typeof json === 'number' || isJsonNumber(json)) return numberFault(json, keywords);
    if (typeof json === 'bigint') return numberFault(JsonNumber.trusted(String(json)), keywords);
    if (typeof json === 'string') {
      const isText = types.includes('string') && !(types.includes('number') && /^(number|bigint)$/.test(typeof value));
      if (isText) return stringFault(json, keywords, this.pattern);
      return numberFault(isNumberText(json) ? JsonNumber.trusted(json) : Number(json), keywords);
    }
    const items = isPlainObject(json) ? json.$values : json;
    if (!Array.isArray(items)) return undefined;
    const hasReferences = preservesReferences(this.settings);
    const isAligned = hasReferences && !converter && Array.isArray(value) && value.length === items.length;
    const numbering = keywords.uniqueItems ? (numberings.get(context) ?? new Numbering(hasReferences)) : undefined;
    return arrayFault(items, isAligned ? value : [], keywords, numbering);
  }
}

/** It names no class, since the type may come from another copy of the package. */
export const isConstrained = (check: ValidatedCodec): check is ConstrainedCodec => 'keywords' in check;

const itemsOf = (list: unknown): unknown[] => [...(list as Iterable<unknown>)];

const A_COUNT: Check = ['a whole number from 0', (value) => Number.isInteger(value) && (value as number) >= 0];
const A_BOUND: Check = ['a finite number', Number.isFinite];

const CHECKS: Record<keyof Constraints, Check> = {
  minLength: A_COUNT,
  maxLength: A_COUNT,
  pattern: [
    'a string, or a RegExp with no flag but u',
    (value) => typeof value === 'string' || (builtInTag(value) === 'RegExp' && /^u?$/.test((value as RegExp).flags)),
  ],
  minimum: A_BOUND,
  maximum: A_BOUND,
  exclusiveMinimum: A_BOUND,
  exclusiveMaximum: A_BOUND,
  multipleOf: ['a finite number above 0', (value) => Number.isFinite(value) && (value as number) > 0],
  minItems: A_COUNT,
  maxItems: A_COUNT,
  uniqueItems: A_BOOLEAN,
};

/**
 * A type with JSON Schema's keywords. They are checked on reading and on writing, and `toJsonSchema` shows them.
 *
 * They judge the wire form, and compare numbers exactly.
 *
 * @example
 * ```ts
 * const Code = constrained(String, { minLength: 2, pattern: '^[A-Z]+$' });
 * tryDeserialize(Code, '"N"').ok; // false
 * ```
 *
 * @group Types
 */
export function constrained<const R extends TypeRef>(type: R, keywords: Constraints): JsonType<Infer<R>> {
  checkType('constrained', type);
  checkValue('constrained', 'the keywords', keywords, AN_OBJECT);
  const { pattern: given, ...rest } = checkOptions('constrained', keywords, CHECKS);
  for (const [least, most] of RANGES) {
    if (rest[least]! > rest[most]!)
      throw new JsonModelError(`constrained: ${least} (${rest[least]}) is above ${most} (${rest[most]}). Swap them.`);
  }
  const source = typeof given === 'object' ? given.source : given;
  const checked: Keywords = source === undefined ? rest : { ...rest, pattern: source };
  const pattern = source === undefined ? undefined : compilePattern(source);
  return defineType(
    'constrained',
    [type, checked],
    (resolver) => new ConstrainedCodec(resolver.codecFor(type), checked, pattern, resolver.settings),
  );
}
