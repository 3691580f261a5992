import { cached } from '../../../common/objects.js';
import { BOUNDS } from '../../../codecs/wrappers/keywords.js';
import type { Limits } from '../document/schema.js';
import { toNumber } from '../types/limits.js';
import {
  type Enum,
  type Guarded,
  NULL,
  type Scalar,
  type Tagged,
  type Type,
  coreOf,
  takesNull,
} from '../types/model.js';
import { unlistedAnnotation } from './annotations.js';
import { type Code, list, literalOf, propertyKey, quoted } from './code.js';
import type { Context } from './context.js';
import { renamed } from './order.js';

/** A longer list of property names is written once, for all the guards that use it. */
const MOST_NAMES_IN_PLACE = 12;

const GLOBALS = new Set(['String', 'Boolean', 'Number', 'BigInt', 'Date', 'Uint8Array']);

const isGlobal = (type: Type): boolean => type.kind === 'scalar' && GLOBALS.has(type.name);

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
          values.map((value) => `${quoted(`#${literalOf(value)}`)}: ${context.literal(value)}`),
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
      const check = `(value) => (value ${operator} ${context.literal(BigInt(value.text))} ? undefined : 'expected a number ${words} ${value.text}.')`;
      code = context.call('validated', code, check);
    }
  }
  return keywords.length > 0 ? context.call('constrained', code, list('{', keywords, '}')) : code;
}

function taggedCode(type: Tagged, context: Context): Code {
  const pairs = type.pairs.map(([tag, branch]) => list('[', [literalOf(tag), expression(branch, context)], ']'));
  const start = `${context.use('taggedUnion')}(${quoted(type.discriminator)}, [`;
  if (!type.isOpen) return list(start, pairs, '])');
  context.use('type JsonType');
  const unknown = `${context.use('JsonElement')} as JsonType<${unlistedAnnotation(type, context)}>`;
  return list(start, pairs, `], { unknown: ${unknown} })`);
}

function guardCode({ inner, names, start }: Guarded, context: Context): Code {
  context.helpers.add('lacks');
  const extension = `value.${inner.extension!.key}`;
  const borrowed = [...inner.members.values()]
    .filter(({ isBorrowed }) => isBorrowed)
    .map(({ wireName, key }) => `${propertyKey(wireName)}: value.${key}`);
  const head = `(value) => lacks(${borrowed.length > 0 ? `{ ...${extension}, ${borrowed.join(', ')} }` : extension}, `;
  if (names.length - start > MOST_NAMES_IN_PLACE)
    return `${head}${cached(context.nameLists, names, () => `names${context.nameLists.size + 1}`)}, ${start})`;
  const signs = names.slice(start).filter((name) => inner.members.get(name)?.isBorrowed ?? !inner.members.has(name));
  return list(`${head}[`, signs.map(quoted), '])');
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
      return context.declared.has(type) ? context.valueOf(type) : `() => ${context.valueOf(type)}`;
    case 'list':
      return list('[', [of(type.inner)], ']');
    case 'record':
      return context.call('recordOf', of(type.inner));
    case 'tuple':
      return context.call('tupleOf', ...type.items.map(of));
    case 'nullable':
      if (type.others) return context.call('oneOf', of(type.inner), of(type.others));
      return takesNull(type.inner) || (type.inner.kind === 'union' && type.inner.choices.includes(NULL))
        ? of(type.inner)
        : context.call('nullable', of(type.inner));
    case 'limited':
      return limitedCode(type.inner, type.limits, context);
    case 'union':
      return type.choices.length === 1
        ? of(type.choices[0])
        : list(`${context.use('oneOf')}(`, type.choices.map(of), ')');
    case 'tagged':
      return taggedCode(type, context);
    case 'instances':
      context.helpers.add('isInstance');
      return context.call('validated', of(type.inner), 'isInstance');
    case 'guarded':
      return context.call('validated', of(type.inner), guardCode(type, context));
  }
}
