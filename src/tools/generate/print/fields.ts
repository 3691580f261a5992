import { isAlwaysThere } from '../types/inheritance.js';
import { type ClassType, type Member, membersOf } from '../types/model.js';
import { alternatives } from './annotations.js';
import { fitsLine, literalOf } from './code.js';
import type { Context } from './context.js';

export const declaredMembers = (type: ClassType): Member[] =>
  membersOf(type).filter(({ origin }) => origin !== 'inherited');

export function fieldOf(member: Member, context: Context): string {
  const { key, initial, origin } = member;
  const parts = alternatives([member.type, ...member.widenings], context, 'member');
  const start = origin === 'override' ? `override ${key}` : key;
  const isThere = isAlwaysThere(member);
  if (initial !== undefined && parts.join() === literalOf(initial))
    return `${start}${isThere ? '' : '?'} = ${parts[0]} as const;`;
  // A field that is declared again must have an initial value.
  const value =
    initial !== undefined ? context.literal(initial) : origin === 'override' ? `undefined${isThere ? '!' : ''}` : '';
  const head = `${start}${isThere ? (value ? '' : '!') : '?'}:`;
  const tail = `${value && ' = '}${value};`;
  const line = `${head} ${parts.join(' | ')}${tail}`;
  return fitsLine(`  ${line}`) || parts.length === 1
    ? line
    : `${head}${parts.map((part) => `\n    | ${part}`).join('')}${tail}`;
}

/** From `class` to the closing brace. Each of the `members` ends with a line break. */
export function classDeclaration(type: ClassType, members: readonly string[], context: Context): string {
  const { name, parent, hierarchy } = type;
  const isAbstract = hierarchy?.root === type && hierarchy.isAbstract && type.tags.length === 0;
  const heritage = parent ? ` extends ${context.valueOf(parent)}` : '';
  const isRoomy = members.some((text) => text.indexOf('\n') < text.length - 1);
  const body = members.length > 0 ? `{\n${members.join(isRoomy ? '\n' : '')}}` : '{}';
  return `${isAbstract ? 'abstract ' : ''}class ${name}${heritage} ${body}`;
}
