import { STRINGS, checkValue } from '../common/check-options.js';
import { type Class, isClass, lineageOf } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import { declarationOf } from './declaration.js';
import type { Mapper, Mapping } from './mapper.js';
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

/** Gives `type` the rules and the behaviour of a mapper's sources. */
export function borrowFrom(mapper: Mapper, type: Class): void {
  const { mapping } = mapper;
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
  recordsToEdit(type).unshift({ sources: mapping.sources, borrow: (dialect) => mapper.borrow(dialect) });
}

function mappedClass<T>(Kind: typeof Mapper, mapping: Mapping): MappedClass<T> {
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
  const mapper = new Kind(mapping);
  borrowFrom(mapper, Mapped);
  return Mapped as MappedClass<T>;
}

/**
 * The TypeScript type of an object that is an instance of all these classes.
 *
 * @group Type helpers
 */
export type InferIntersection<Types> = Types extends readonly [Class<infer First>, ...infer Rest]
  ? First & InferIntersection<Rest>
  : unknown;

export const partialOf = <T>(Kind: typeof Mapper, type: Class): MappedClass<T> =>
  mappedClass(Kind, { name: 'PartialType', sources: [type], isPartial: true });

export const pickOf = <T>(Kind: typeof Mapper, type: Class, keys: readonly PropertyKey[]): MappedClass<T> =>
  mappedClass(Kind, { name: 'PickType', sources: [type], picked: keys });

export const omitOf = <T>(Kind: typeof Mapper, type: Class, keys: readonly PropertyKey[]): MappedClass<T> =>
  mappedClass(Kind, { name: 'OmitType', sources: [type], omitted: keys });

export const intersectionOf = <T>(Kind: typeof Mapper, types: readonly Class[]): MappedClass<T> =>
  mappedClass(Kind, { name: 'IntersectionType', sources: types.length > 0 ? types : [undefined as never] });
