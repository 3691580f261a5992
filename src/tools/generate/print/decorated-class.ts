import { type ClassType, type Member, membersOf, nestedTypesOf } from '../types/model.js';
import { type Code, fitsLine, flat, layOut, list, literalOf, prefixed, quoted } from './code.js';
import { comment } from './comment.js';
import type { Context } from './context.js';
import { expression } from './expressions.js';
import { classDeclaration, declaredMembers, fieldOf } from './fields.js';
import { memberRules, polymorphicRules, unknownPropertiesRule } from './rules.js';

function decoratorsOf(member: Member, owner: ClassType, context: Context): Code[] {
  const { type, wireName } = member;
  if (member === owner.extension)
    return [context.call('JsonExtensionData', expression(nestedTypesOf(type)[0], context))];
  const [name, code, more] = [quoted(wireName), expression(type, context), memberRules(member)];
  const property =
    more.length > 0
      ? list(`${context.use('JsonProperty')}({`, [`name: ${name}`, prefixed('type: ', code), ...more], '})')
      : context.call('JsonProperty', name, code);
  return member.isRequired ? [context.use('JsonRequired'), property] : [property];
}

function memberText(member: Member, owner: ClassType, context: Context): string {
  const decorators = decoratorsOf(member, owner, context).map((code) => prefixed('@', code));
  const field = fieldOf(member, context);
  const line = `  ${decorators.map(flat).join(' ')} ${field}`;
  const code = fitsLine(line)
    ? line
    : [...decorators.map((one) => layOut(one, '  ')), field].map((one) => `  ${one}`).join('\n');
  return context.counted(`${comment(member.docs, '  ')}${code}\n`);
}

function classDecorators(type: ClassType, context: Context): Code[] {
  const { parent, hierarchy } = type;
  const { isServer } = context;
  const rules = [
    ...(type.isAllowList || (!parent && membersOf(type).length === 0) ? ["members: 'decorated'"] : []),
    // A property in another case is another property, which must neither stand in for a member nor be lost in one.
    ...((isServer ? !parent : type.extension && !parent?.extension) ? ['caseInsensitive: false'] : []),
    ...(isServer && !parent ? ['strictNulls: true'] : []),
    ...unknownPropertiesRule(type),
  ];
  const decorators = rules.length > 0 ? [context.call('JsonObject', list('{', rules, '}'))] : [];
  if (hierarchy?.root !== type) return decorators;
  return [
    ...decorators,
    context.call('JsonPolymorphic', list('{', polymorphicRules(hierarchy), '}')),
    ...hierarchy.classes.flatMap(({ name, tags }) =>
      tags.map((tag) => context.call('JsonDerivedType', `() => ${name}`, literalOf(tag))),
    ),
  ];
}

export function decoratedClass(type: ClassType, context: Context): string {
  const decorators = classDecorators(type, context).map((code) => `@${layOut(code)}\n`);
  const members = declaredMembers(type).map((member) => memberText(member, type, context));
  return `${context.counted(comment(type.docs))}${decorators.join('')}export ${classDeclaration(type, members, context)}\n`;
}
