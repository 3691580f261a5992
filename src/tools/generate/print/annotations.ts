import { type Enum, JS_TYPES, type Tagged, type Type, nestedTypesOf, takesNull } from '../types/model.js';
import { literalOf, propertyKey } from './code.js';
import type { Context } from './context.js';
import { renamed } from './order.js';

function enumAlternatives({ values, isOpen, isFlags }: Enum): string[] {
  if (isFlags || typeof values[0] === 'bigint') return [typeof values[0]];
  return [...values.map(literalOf), ...(isOpen ? values.map((value) => `(${typeof value} & {})`) : [])];
}

/** It names the classes' keys for the tag as well, so that a program can ask any of the union for it. */
export function unlistedAnnotation({ discriminator, pairs }: Tagged, context: Context): string {
  context.helpers.add('unlisted');
  const keys = new Set(pairs.flatMap(([, { members }]) => members.get(discriminator)?.key ?? []));
  keys.delete(discriminator);
  const tag = `${propertyKey(discriminator)}: $Unlisted.${typeof pairs[0][0] === 'number' ? 'Number' : 'String'}`;
  return `{ ${[tag, ...[...keys].map((key) => `${key}?: undefined`)].join('; ')} }`;
}

/** Where a TypeScript type stands. */
export type Position = 'member' | 'inside' | 'alias';

/** The parts of a type's annotation, which `|` joins. */
export function alternatives(types: readonly Type[], context: Context, position: Position): string[] {
  const inside = (part: Type): string[] => alternatives([part], context, position === 'alias' ? position : 'inside');
  const of = (given: Type): string[] => {
    const type = renamed(given);
    switch (type.kind) {
      case 'scalar':
        return [JS_TYPES[type.name]];
      case 'enum':
        return enumAlternatives(type);
      case 'class':
      case 'alias':
        if (position !== 'member' || context.isCore || context.declared.has(type)) return [type.name];
        context.helpers.add('Ref');
        return [`Ref<${type.name}>`];
      case 'list': {
        const items = inside(type.inner);
        return [items.length > 1 ? `(${items.join(' | ')})[]` : `${items[0]}[]`];
      }
      case 'record': {
        const value = inside(type.inner).join(' | ');
        // An alias may contain itself in an index signature, but not in a `Record`.
        return [position === 'alias' ? `{ [key: string]: ${value} }` : `Record<string, ${value}>`];
      }
      case 'tuple':
        return [`[${type.items.map((item) => inside(item).join(' | ')).join(', ')}]`];
      case 'nullable':
        if (type.others) return nestedTypesOf(type).flatMap(of);
        return [...of(type.inner), ...(takesNull(type.inner) ? [] : ['null'])];
      case 'limited':
      case 'guarded':
      case 'instances':
      case 'union':
        return nestedTypesOf(type).flatMap(of);
      case 'tagged':
        return [...nestedTypesOf(type).flatMap(of), ...(type.isOpen ? [unlistedAnnotation(type, context)] : [])];
    }
  };
  const found = types.length === 1 ? of(types[0]) : types.flatMap(of);
  if (found.length === 1) return found;
  const all = new Set(found);
  if (all.has('unknown')) return ['unknown'];
  return all.delete('null') ? [...all, 'null'] : [...all];
}
