import { A_FUNCTION, checkOptions, checkValue } from '../../common/check-options.js';
import { type Class, isClass } from '../../common/classes.js';
import { cached, isContainer, isPlainObject } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import { nameOf } from '../../errors/wording.js';
import type { CallContext } from '../../model/rules.js';
import { type Infer, type JsonType, checkType, resolveType } from '../../model/type-ref.js';
import { callWithContext } from '../call.js';
import { type Codec, defineType } from '../codec.js';
import { remedyForNamesake } from '../container.js';
import { FAILED, refusePromise } from '../context.js';
import type { ObjectCodec } from '../objects/is-value-of.js';
import type { ReadContext } from '../read-context.js';
import { ConverterCodec } from '../wrappers/converter.js';
import type { WriteContext } from '../write-context.js';
import { ById, withoutNull } from './id.js';
import type { Links } from './links.js';
import { readIdsOf } from './read-ids.js';

/**
 * The options of `linkTo`.
 *
 * @group Type options
 */
export interface LinkOptions<T = object> {
  /**
   * Finds an object that the input does not hold, or gives `undefined`. It gets the id, of the type of the class's own id
   * member, and the `context` option. A call asks once for each id.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the type cannot see which member is the identity
  readonly resolve?: (id: any, context?: CallContext) => T | null | undefined;
}

/** To everything that looks at types, it is a converter from an object to its id. */
class LinkCodec extends ConverterCodec {
  constructor(
    readonly links: Links,
    wire: Codec,
    readonly resolve: LinkOptions['resolve'],
  ) {
    // The functions are never called. They say that both directions have the wire type.
    super(wire, { read: String, write: String }, { type: (links.declared as ObjectCodec).type });
  }

  override read(json: unknown, context: ReadContext): unknown {
    if (!context.isFromText && this.holds(json)) return json;
    const { links, resolve } = this;
    if (json === null || isContainer(json)) {
      const remedy = 'To take the whole object as well, declare the class in place of linkTo.';
      return context.mismatch(`the id of ${nameOf(this.replaced.type!)}`, json, isPlainObject(json) ? remedy : '');
    }
    return links.follow(json, context, resolve && ((id) => this.#resolved(id, json, context)));
  }

  #resolved(id: string, json: unknown, context: ReadContext): unknown {
    const { links, resolve } = this;
    const known = cached(readIdsOf(context).resolved, resolve!, () => new ById()).of(links.identity);
    if (known.has(id)) return known.get(id);
    const key = links.codecFor('read').read(json, context);
    if (key === FAILED) return FAILED;
    try {
      known.set(id, callWithContext(resolve!, key, context));
    } catch (error) {
      return context.threw('resolve', error);
    }
    refusePromise(known.get(id), 'linkTo: resolve');
    return known.get(id);
  }

  /** For `createDefault`. */
  override convert(): never {
    throw new JsonModelError(`A link to ${nameOf(this.replaced.type!)} has no default. Make it optional or nullable.`);
  }

  override write(value: unknown, context: WriteContext): unknown {
    if (this.holds(value) || isPlainObject(value)) return this.links.writeId(value as object, context);
    return context.mismatch(
      this.links.declared.expected,
      value,
      remedyForNamesake(value, [this.replaced.type as Class]),
    );
  }
}

/**
 * An instance that is always written as its id. The class names its id with {@link JsonIdentity}. On reading, the id names
 * an object anywhere in the same input, or else one that `resolve` finds. Any other id is a `reference` issue.
 *
 * @example
 * ```ts
 * @JsonContract()
 * @JsonIdentity('id')
 * class User {
 *   @JsonProperty(Number) id = 7;
 * }
 *
 * const users = new Map([[7, new User()]]);
 * const Owner = linkTo(User, { resolve: (id: number) => users.get(id) });
 * serialize(new User(), { type: Owner }); // 7
 * deserialize(Owner, '7') === users.get(7); // true
 * ```
 *
 * @typeParam C - The class, or a function that returns it.
 *
 * @group Types
 */
export function linkTo<C extends Class | (() => Class)>(
  type: C,
  options?: LinkOptions<NoInfer<Infer<C>>>,
): JsonType<Infer<C>> {
  checkType('linkTo', type);
  const { resolve } = checkOptions('linkTo', options, { resolve: A_FUNCTION }) as LinkOptions;
  return defineType('linkTo', [type, resolve], ({ root }) => {
    const target = resolveType('linkTo', type) as Class;
    checkValue('linkTo', 'the first argument', target, ['a class', isClass]);
    const { links } = root.classCodec(target);
    if (!links) throw new JsonModelError(`linkTo: ${nameOf(target)} has no id. Name it with @JsonIdentity('id').`);
    // The class's own plan may be what is asking, so this goes by the declaration alone.
    const [{ model, resolver }] = links.classes;
    return new LinkCodec(links, withoutNull(resolver.memberCodec(model.member(links.identity.key), 'read')), resolve);
  });
}
