import { BOUNDS } from '../../../codecs/wrappers/keywords.js';
import type { Limits } from '../document/schema.js';
import { toNumber } from '../types/limits.js';
import { type Declaration, type Enum, NULL, type Scalar, type Type, coreOf, takesNull } from '../types/model.js';
import { type Code, call, list, literalOf, prefixed, quoted } from './code.js';
import { renamed } from './order.js';

/** What a module has declared so far, and what it has used. */
export class Context {
  readonly declared = new Set<Declaration>();
  readonly imports = new Set<string>();
  readonly helpers = new Set<'Ref' | 'isInstance' | 'lacks'>();

  use(name: string): string {
    this.imports.add(name);
    return name;
  }

  call(name: string, ...items: Code[]): Code {
    return call(this.use(name), ...items);
  }
}

const GLOBALS = new Set(['String', 'Boolean', 'Number', 'BigInt', 'Date', 'Uint8Array']);

export const isGlobal = (type: Type): boolean => type.kind === 'scalar' && GLOBALS.has(type.name);

function scalarCode(type: Scalar, context: Context): Code {
  switch (type.name) {
    case 'guid':
      return context.call('guid', "{ hyphens: 'optional' }");
    case 'integer':
      return context.call('integer', ...(type.range ? [`{ min: ${type.range[0]}, max: ${type.range[1]} }`] : []));
    case 'any':
      return context.use('JsonElement');
    case 'null':
      return context.call('literal', 'null');
    case 'never':
      return context.call('validated', context.use('JsonElement'), "() => 'the schema allows no value here.'");
    default:
      return isGlobal(type) ? type.name : context.use(type.name);
  }
}

function enumCode({ values, isOpen, isFlags, constants }: Enum, context: Context): Code {
  const isWide = typeof values[0] === 'bigint';
  const options = [...(isFlags ? ['flags: true'] : []), ...(isOpen ? ['open: true'] : [])];
  if (values.length === 1 && options.length === 0 && !isWide) return context.call('literal', literalOf(values[0]));
  // An array names each value by its text, which 1 and '1' share.
  const members =
    isWide || isFlags || new Set(values.map(String)).size < values.length
      ? list(
          '{',
          values.map((value) => `${quoted(`#${literalOf(value)}`)}: ${literalOf(value)}`),
          '}',
        )
      : list('[', values.map(literalOf), ']');
  return context.call('enumOf', constants?.name ?? members, ...(options.length > 0 ? [list('{', options, '}')] : []));
}

/** `constrained` takes doubles, so a bound that needs more digits is compared as a bigint. */
function limitedCode(inner: Type, limits: Limits, context: Context): Code {
  const core = coreOf(inner);
  const isBig = core.kind === 'scalar' && (core.name === 'Int64' || core.name === 'BigInt');
  let code = expression(inner, context);
  const keywords: string[] = [];
  for (const [keyword, value] of Object.entries(limits)) {
    if (typeof value !== 'object') keywords.push(`${keyword}: ${literalOf(value)}`);
    else if (!isBig) keywords.push(`${keyword}: ${toNumber(value)}`);
    else {
      const [, operator, words] = BOUNDS.find(([name]) => name === keyword)!;
      const check = `(value) => (value ${operator} ${value.text}n ? undefined : 'expected a number ${words} ${value.text}.')`;
      code = context.call('validated', code, check);
    }
  }
  return keywords.length > 0 ? context.call('constrained', code, list('{', keywords, '}')) : code;
}

/** The value that stands for a type at run time. */
export function expression(given: Type, context: Context): Code {
  const type = renamed(given);
  const of = (part: Type): Code => expression(part, context);
  switch (type.kind) {
    case 'scalar':
      return scalarCode(type, context);
    case 'enum':
      return enumCode(type, context);
    case 'class':
    case 'alias':
      return context.declared.has(type) ? type.name : `() => ${type.name}`;
    case 'list':
      return list('[', [of(type.inner)], ']');
    case 'record':
      return context.call('recordOf', of(type.inner));
    case 'tuple':
      return context.call('tupleOf', ...type.items.map(of));
    case 'nullable':
      return takesNull(type.inner) || (type.inner.kind === 'union' && type.inner.choices.includes(NULL))
        ? of(type.inner)
        : context.call('nullable', of(type.inner));
    case 'limited':
      return limitedCode(type.inner, type.limits, context);
    case 'union':
      return type.choices.length === 1
        ? of(type.choices[0])
        : list(`${context.use('oneOf')}(`, type.choices.map(of), ')');
    case 'tagged': {
      const pairs = type.pairs.map(([tag, branch]) => list('[', [literalOf(tag), of(branch)], ']'));
      return list(`${context.use('taggedUnion')}(${quoted(type.discriminator)}, [`, pairs, '])');
    }
    case 'instances':
      context.helpers.add('isInstance');
      return context.call('validated', of(type.inner), 'isInstance');
    case 'guarded': {
      context.helpers.add('lacks');
      const check = list(`lacks(value.${type.inner.extension!.key}, [`, type.names.map(quoted), '])');
      return context.call('validated', of(type.inner), prefixed('(value) => ', check));
    }
  }
}
