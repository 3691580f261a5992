import { checkValue } from '../../common/check-options.js';
import type { NamingPolicy } from '../../model/naming.js';
import type { CallContext } from '../../model/rules.js';
import { type Infer, type JsonType, type TypeRef, checkType } from '../../model/type-ref.js';
import { callWithContext } from '../call.js';
import { type Codec, type CodecBase, defineType } from '../codec.js';
import { readKey, writeKey } from '../collections/dictionary.js';
import { type Context, FAILED, refusePromise, sentence } from '../context.js';
import { flattened } from '../objects/flatten.js';
import type { ReadContext } from '../read-context.js';
import { unwrap } from '../unwrap.js';
import type { WriteContext } from '../write-context.js';

/**
 * A schema from zod, valibot or any other library that implements Standard Schema.
 *
 * @group Type helpers
 */
export interface StandardSchemaLike {
  /** The standard's entry point. */
  readonly '~standard': {
    /** Checks a value. It must not be asynchronous. */
    readonly validate: (value: unknown) => unknown;
  };
}

interface Complaint {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

type Check = (value: unknown, context?: unknown) => unknown;

function complaintsIn(result: unknown): readonly Complaint[] {
  if (typeof result === 'string') return [{ message: result || 'the value is invalid' }];
  if (result === false) return [{ message: 'the value is invalid' }];
  refusePromise(result, 'validated: the check');
  const issues = (result as { issues?: readonly Complaint[] } | undefined)?.issues;
  // In Standard Schema only a falsy `issues` is a success.
  return !issues ? [] : issues.length > 0 ? issues : complaintsIn(false);
}

export class ValidatedCodec implements CodecBase {
  readonly kind = 'validated';

  constructor(
    readonly inner: Codec,
    readonly check: Check,
    readonly keyNaming: NamingPolicy | undefined,
  ) {}

  get expected(): string {
    return this.inner.expected;
  }

  get acceptsNull(): boolean {
    return this.inner.acceptsNull;
  }

  get scalar(): CodecBase['scalar'] {
    return this.inner.scalar;
  }

  parts(): readonly Codec[] {
    return [this.inner];
  }

  holds(value: unknown): boolean {
    return this.inner.holds?.(value) ?? false;
  }

  read(json: unknown, context: ReadContext): unknown {
    return this.#checkRead(this.inner.read(json, context), context);
  }

  readKey(key: string, context: ReadContext): unknown {
    return this.#checkRead(readKey(this.inner, key, context), context);
  }

  write(value: unknown, context: WriteContext): unknown {
    return this.#checkWritten(value, context, () => this.inner.write(value, context));
  }

  writeKey(value: unknown, context: WriteContext): unknown {
    return this.#checkWritten(value, context, () => writeKey(this.inner, value, this.keyNaming, context));
  }

  #checkRead(value: unknown, context: Context): unknown {
    return value !== FAILED && this.passes(value, context) ? value : FAILED;
  }

  #checkWritten(value: unknown, context: Context, write: () => unknown): unknown {
    const problems = context.problems.length;
    const json = write();
    return context.problems.length === problems && this.passes(value, context) ? json : FAILED;
  }

  /** For `createDefault`: a value that passes, in the place of the type's `empty` one. */
  least?(empty: unknown, context: ReadContext, emptyOf: (part: Codec) => unknown): unknown;

  passes(value: unknown, context: Context): boolean {
    let result: unknown;
    try {
      result = callWithContext(this.check, value, context);
    } catch (error) {
      return context.threw('the check', error) !== FAILED;
    }
    const complaints = complaintsIn(result);
    for (const { message, path = [] } of complaints) {
      const keys = path.map((step) => (typeof step === 'object' ? step.key : step));
      context.fail('invalid', sentence(message), undefined, wirePath(this.inner, keys));
    }
    return complaints.length === 0;
  }
}

/** A schema sees the value, so its paths are in keys. Ours are in wire names. */
function wirePath(start: Codec, keys: readonly PropertyKey[]): (string | number)[] {
  let codec: Codec | undefined = start;
  return keys.flatMap((key) => {
    const { core, converter } = codec ? unwrap(codec) : {};
    const object = core?.kind === 'class' ? core : core?.kind === 'polymorphic' ? core.leaf : undefined;
    const binding = object?.reader.widestPlan.bindings.find(({ member }) => member.key === key);
    const item = core?.kind === 'list' ? core.element : core?.kind === 'dictionary' ? core.value : undefined;
    codec = converter ? undefined : (binding?.codec ?? (core?.kind === 'tuple' ? core.elements[key as number] : item));
    if (binding?.member.prefix && !converter) codec = flattened(binding.member, binding.codec);
    if (binding && !converter) return binding.member.flatten ? [] : binding.member.path;
    return typeof key === 'number' ? key : String(key);
  });
}

/**
 * A type with a check of your own, run on reading and on writing. The check is a function that returns a message or
 * nothing, or any Standard Schema. It only judges the value, and never replaces it.
 *
 * @example
 * ```ts
 * const Email = validated(String, (text) => (text.includes('@') ? undefined : 'expected an email address'));
 * tryDeserialize(Email, '"nobody"').ok; // false
 * ```
 *
 * @group Types
 */
export function validated<const R extends TypeRef>(
  type: R,
  check: ((value: Infer<R>, context?: CallContext) => string | undefined | null | void) | StandardSchemaLike,
): JsonType<Infer<R>> {
  checkType('validated', type);
  // Some libraries' schemas are functions too.
  const standard = (check as Partial<StandardSchemaLike> | undefined)?.['~standard'];
  const run = standard ? (value: unknown): unknown => standard.validate(value) : (check as Check);
  checkValue('validated', 'the check', run, ['a function or a Standard Schema', () => typeof run === 'function']);
  return defineType(
    'validated',
    [type, run],
    (resolver) => new ValidatedCodec(resolver.codecFor(type), run, resolver.settings.dictionaryKeyNaming),
  );
}
