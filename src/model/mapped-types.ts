import { STRINGS, checkValue } from '../common/check-options.js';
import { type Class, isClass, lineageOf } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import { declarationOf } from './declaration.js';
import { Mapper, type Mapping } from './mapper.js';
import { recordsToEdit } from './metadata.js';

/** Methods and lone getters come along, for hooks and computed members. What could be set becomes a plain field. */
function copyBehaviour(source: Class, prototype: object, mapper: Mapper): void {
  const { constructorMembers = [], create } = declarationOf(source);
  for (const owner of lineageOf(source).reverse()) {
    for (const key of Reflect.ownKeys(owner.prototype)) {
      const property = Object.getOwnPropertyDescriptor(owner.prototype, key)!;
      const isData = property.set ?? (property.get && (create ?? constructorMembers.includes(key as string)));
      if (key === 'constructor' || isData) continue;
      const { get } = property;
      const getter = get && {
        get(this: object): unknown {
          return get.call(mapper.guarded(this));
        },
      };
      Object.defineProperty(prototype, key, { ...property, ...getter, configurable: true });
    }
  }
}

/**
 * What a mapped type returns: a class to extend, or to map again.
 *
 * @group Type helpers
 */
export type MappedClass<T> = (new () => T) & {
  /** Gives the type of the instances. */
  readonly prototype: T;
};

/** Gives `type` the rules and the behaviour of a mapping's sources. */
export function borrowRules(type: Class, mapping: Mapping): Mapper {
  const mapper = new Mapper(mapping);
  for (const source of mapping.sources) copyBehaviour(source, type.prototype, mapper);
  const owners = mapping.sources.filter(({ prototype }) => 'toJSON' in prototype);
  if (new Set(owners.map(({ prototype }) => (prototype as { toJSON: unknown }).toJSON)).size > 1) {
    // The last one alone would drop or reveal the members of the others.
    const value = (): never => {
      throw new JsonModelError(
        `${mapping.name}: ${owners.map(nameOf).join(' and ')} each have a toJSON. Give the class that extends it one of its own.`,
      );
    };
    Object.defineProperty(type.prototype, 'toJSON', { value, writable: true, configurable: true });
  }
  recordsToEdit(type).unshift({ borrow: (dialect) => mapper.borrow(dialect) });
  return mapper;
}

function mappedClass<T>(mapping: Mapping): MappedClass<T> {
  const { name, sources } = mapping;
  for (const source of sources) checkValue(name, 'the class', source, ['a class', isClass]);
  for (const keys of ['picked', 'omitted'] as const)
    if (keys in mapping) checkValue(name, 'the keys', mapping[keys], STRINGS);
  class Mapped {
    constructor() {
      mapper.initialise(this);
    }
  }
  Object.defineProperty(Mapped, 'name', { value: name.replace('Type', '') + sources.map(nameOf).join('') });
  const mapper = borrowRules(Mapped, mapping);
  return Mapped as MappedClass<T>;
}

/**
 * A class to extend, with the members and rules of `type`. Nothing in it is required and no initial value is set, so an
 * instance holds only what was sent.
 *
 * @example
 * ```ts
 * class User {
 *   @JsonRequired name = '';
 *   joined = new Date(0);
 * }
 * class UserPatch extends PartialType(User) {}
 * serialize(deserialize(UserPatch, '{"name":"Ada"}')); // {"name":"Ada"}
 * ```
 *
 * @group Mapped types
 */
export function PartialType<T extends object>(type: Class<T>): MappedClass<Partial<T>> {
  return mappedClass({ name: 'PartialType', sources: [type], isPartial: true });
}

/**
 * A class to extend, with only these members of `type`, their rules and their initial values.
 *
 * @example
 * ```ts
 * class User {
 *   @JsonProperty('user_name') name = 'Ada';
 *   hash = 'secret';
 * }
 * class Card extends PickType(User, ['name']) {}
 * serialize(new Card()); // {"user_name":"Ada"}
 * ```
 *
 * @group Mapped types
 */
export function PickType<T extends object, const Key extends keyof T>(
  type: Class<T>,
  keys: readonly Key[],
): MappedClass<Pick<T, Key>> {
  return mappedClass({ name: 'PickType', sources: [type], picked: keys });
}

/**
 * A class to extend, with all but these members of `type`. They are not written even if an instance is given them.
 *
 * @example
 * ```ts
 * class User {
 *   name = 'Ada';
 *   hash = 'secret';
 * }
 * class PublicUser extends OmitType(User, ['hash']) {}
 * serialize(Object.assign(new PublicUser(), new User())); // {"name":"Ada"}
 * ```
 *
 * @group Mapped types
 */
export function OmitType<T extends object, const Key extends keyof T>(
  type: Class<T>,
  keys: readonly Key[],
): MappedClass<Omit<T, Key>> {
  return mappedClass({ name: 'OmitType', sources: [type], omitted: keys });
}

/**
 * The TypeScript type of an object that is an instance of all these classes.
 *
 * @group Type helpers
 */
export type InferIntersection<Types> = Types extends readonly [Class<infer First>, ...infer Rest]
  ? First & InferIntersection<Rest>
  : unknown;

/**
 * A class to extend, with the members and rules of all these. Where two have a key, the later one's rules win, but a
 * member that either ignores stays ignored.
 *
 * @example
 * ```ts
 * class Named {
 *   name = 'Ada';
 * }
 * class Stamped {
 *   @JsonProperty('created_at', Date) created = new Date(0);
 * }
 * class Row extends IntersectionType(Named, Stamped) {}
 * serialize(new Row()); // {"name":"Ada","created_at":"1970-01-01T00:00:00.000Z"}
 * ```
 *
 * @group Mapped types
 */
export function IntersectionType<const Types extends readonly [Class, ...Class[]]>(
  ...types: Types
): MappedClass<InferIntersection<Types>> {
  return mappedClass({ name: 'IntersectionType', sources: types.length > 0 ? types : [undefined as never] });
}
