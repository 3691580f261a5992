import { reachedFrom } from '../../../common/objects.js';
import { isAlwaysThere } from '../types/inheritance.js';
import { type ClassType, type Member, type Type, coreOf, membersOf, nestedTypesOf } from '../types/model.js';
import { alternatives } from './annotations.js';
import { type Code, call, fitsLine, flat, layOut, list, literalOf, prefixed, quoted } from './code.js';
import { comment } from './comment.js';
import { type Context, expression } from './expressions.js';

function hasQuotableNumber(type: Type): boolean {
  if (type.kind === 'scalar') return !!type.isQuotable;
  const cores = reachedFrom<Type>([type], (part) => nestedTypesOf(coreOf(part))).map(coreOf);
  return cores.some((core) => core.kind === 'scalar' && core.isQuotable);
}

function decoratorsOf(member: Member, owner: ClassType, context: Context): Code[] {
  const { type, ignore, wireName } = member;
  if (member === owner.extension)
    return [context.call('JsonExtensionData', expression(nestedTypesOf(type)[0], context))];
  const [name, code] = [quoted(wireName), expression(type, context)];
  const more = [
    ...(ignore ? [`ignore: '${ignore}'`] : []),
    ...(hasQuotableNumber(type) ? ['numbersFromStrings: true'] : []),
  ];
  const property =
    more.length > 0
      ? list(`${context.use('JsonProperty')}({`, [`name: ${name}`, prefixed('type: ', code), ...more], '})')
      : context.call('JsonProperty', name, code);
  return member.isRequired ? [context.use('JsonRequired'), property] : [property];
}

function fieldOf(member: Member, context: Context): string {
  const { key, initial, origin } = member;
  const parts = alternatives([member.type, ...member.widenings], context, 'member');
  const start = origin === 'override' ? `override ${key}` : key;
  if (initial !== undefined && parts.join() === literalOf(initial)) return `${start} = ${parts[0]} as const;`;
  const isThere = isAlwaysThere(member);
  // A field that is declared again must have an initial value.
  const value =
    initial !== undefined ? literalOf(initial) : origin === 'override' ? `undefined${isThere ? '!' : ''}` : '';
  const head = `${start}${isThere ? (value ? '' : '!') : '?'}:`;
  const tail = `${value && ' = '}${value};`;
  const line = `${head} ${parts.join(' | ')}${tail}`;
  return fitsLine(`  ${line}`) || parts.length === 1
    ? line
    : `${head}${parts.map((part) => `\n    | ${part}`).join('')}${tail}`;
}

function memberText(member: Member, owner: ClassType, context: Context): string {
  const decorators = decoratorsOf(member, owner, context).map((code) => prefixed('@', code));
  const field = fieldOf(member, context);
  const line = `  ${decorators.map(flat).join(' ')} ${field}`;
  const code = fitsLine(line)
    ? line
    : [...decorators.map((one) => layOut(one, '  ')), field].map((one) => `  ${one}`).join('\n');
  return `${comment(member.docs, '  ')}${code}\n`;
}

function classDecorators(type: ClassType, isServer: boolean, context: Context): Code[] {
  const { parent, hierarchy } = type;
  const rules = [
    ...(type.isAllowList || (!parent && membersOf(type).length === 0) ? ["members: 'decorated'"] : []),
    // A property in another case is another property, which must neither stand in for a member nor be lost in one.
    ...((isServer ? !parent : type.extension && !parent?.extension) ? ['caseInsensitive: false'] : []),
    ...(isServer && !parent ? ['strictNulls: true'] : []),
    ...(type.refusesUnknown && !parent?.refusesUnknown ? ["unknownProperties: 'error'"] : []),
  ];
  const decorators = rules.length > 0 ? [context.call('JsonObject', list('{', rules, '}'))] : [];
  if (hierarchy?.root !== type) return decorators;
  const options = [
    `discriminator: ${quoted(hierarchy.discriminator)}`,
    ...(isServer || hierarchy.isAbstract ? [] : ["unknown: 'base'"]),
  ];
  return [
    ...decorators,
    context.call('JsonPolymorphic', list('{', options, '}')),
    ...hierarchy.classes.flatMap(({ name, tags }) =>
      tags.map((tag) => call(context.use('JsonDerivedType'), `() => ${name}`, literalOf(tag))),
    ),
  ];
}

export function classText(type: ClassType, isServer: boolean, context: Context): string {
  const { name, parent, hierarchy } = type;
  const decorators = classDecorators(type, isServer, context).map((code) => `@${layOut(code)}\n`);
  const members = membersOf(type)
    .filter(({ origin }) => origin !== 'inherited')
    .map((member) => memberText(member, type, context));
  const isRoomy = members.some((text) => text.indexOf('\n') < text.length - 1);
  const isAbstract = hierarchy?.root === type && hierarchy.isAbstract && type.tags.length === 0;
  const head = `export ${isAbstract ? 'abstract ' : ''}class ${name}${parent ? ` extends ${parent.name}` : ''}`;
  const body = members.length > 0 ? `{\n${members.join(isRoomy ? '\n' : '')}}` : '{}';
  return `${comment(type.docs)}${decorators.join('')}${head} ${body}\n`;
}
