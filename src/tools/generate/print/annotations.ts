import { type Enum, JS_TYPES, type Type, nestedTypesOf, takesNull } from '../types/model.js';
import { literalOf } from './code.js';
import type { Context } from './expressions.js';
import { renamed } from './order.js';

function enumAlternatives({ values, isOpen, isFlags }: Enum): string[] {
  if (isFlags || typeof values[0] === 'bigint') return [typeof values[0]];
  return [...values.map(literalOf), ...(isOpen ? values.map((value) => `(${typeof value} & {})`) : [])];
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
        if (position !== 'member' || context.declared.has(type)) return [type.name];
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
        return [...of(type.inner), ...(takesNull(type.inner) ? [] : ['null'])];
      case 'limited':
      case 'guarded':
      case 'instances':
      case 'union':
      case 'tagged':
        return nestedTypesOf(type).flatMap(of);
    }
  };
  const found = types.length === 1 ? of(types[0]) : types.flatMap(of);
  if (found.length === 1) return found;
  const all = new Set(found);
  if (all.has('unknown')) return ['unknown'];
  return all.delete('null') ? [...all, 'null'] : [...all];
}
