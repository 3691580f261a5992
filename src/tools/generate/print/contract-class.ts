// A decorator, a static block or a call at the top level makes every bundler keep a class, and so does a static field
// once it is compiled for an older target. A constant that a pure call has made is dropped under any setting.
import { type ClassType, type Member, nestedTypesOf } from '../types/model.js';
import { type Code, layOut, list, literalOf, prefixed, quoted } from './code.js';
import { comment } from './comment.js';
import { type Context, PURE } from './context.js';
import { expression } from './expressions.js';
import { classDeclaration, declaredMembers, fieldOf } from './fields.js';
import { memberRules, polymorphicRules, unknownPropertiesRule } from './rules.js';

function rulesOf(member: Member, owner: ClassType, context: Context): Code[] {
  const { type, isRequired, initial } = member;
  if (member === owner.extension)
    return ['extensionData: true', prefixed('extensionType: ', expression(nestedTypesOf(type)[0], context))];
  const code = expression(type, context);
  return [
    `name: ${quoted(member.wireName)}`,
    prefixed('type: ', isRequired ? code : context.call('optional', code)),
    // Otherwise the initial value would stand in for an absent key.
    ...(isRequired && initial !== undefined ? ['required: true'] : []),
    ...memberRules(member),
  ];
}

function hierarchyRules(type: ClassType, context: Context): Code[] {
  const { hierarchy } = type;
  if (hierarchy?.root !== type) return [];
  const pairs = hierarchy.classes.flatMap((one) =>
    one.tags.map((tag) => list('[', [`() => ${context.valueOf(one)}`, literalOf(tag)], ']')),
  );
  return [list('polymorphic: {', polymorphicRules(hierarchy), '}'), list('derivedTypes: [', pairs, ']')];
}

export function contractClass(type: ClassType, context: Context): string {
  const { name, docs } = type;
  const value = context.valueOf(type);
  const members = declaredMembers(type);
  const fields = members.map((member) =>
    context.counted(`${comment(member.docs, '  ')}  ${fieldOf(member, context)}\n`),
  );
  const properties = members.map((member) => list(`${member.key}: {`, rulesOf(member, type, context), '}'));
  const rules = [
    ...unknownPropertiesRule(type),
    ...hierarchyRules(type, context),
    ...(properties.length > 0 ? [list('properties: {', properties, '}')] : []),
  ];
  context.helpers.add('contract');
  const constant = list(`const ${value}: typeof ${name} = ${PURE} contract(${name}, () => ({`, rules, '}))');
  return `${classDeclaration(type, fields, context)}
${context.counted(`${comment(docs)}${layOut(constant)}`)};
type ${value} = ${name};
export { ${value} as ${name} };
`;
}
