// What a contract would lose, or fail at, apart from its own fields.
import ts from 'typescript';
import { freezes, memberFor, neededParameter, parametersOf } from '../constructors.js';
import { mentionsParameter } from '../declaration.js';
import { holdsFunctions } from '../faults.js';
import { type Member, type Model, constructorOf, hasOurRules } from '../members.js';
import { hasModifier } from '../project.js';
import { isTrue } from '../stated.js';
import { declaredFor, isAnnotation } from './declared.js';
import type { Families } from './families.js';

/** The public fields that no class of the user's declares: a library's base has them, or a merged interface does. */
export function strayFields(families: Families, model: Model): string[] {
  const { project } = families;
  const { checker, program } = project;
  const instance = project.instanceType(model.node);
  const parents = families.parentsOf(model.node).map((parent) => project.instanceType(parent));
  const isStray = (property: ts.Symbol): boolean => {
    const { name, flags, declarations: [node] = [] } = property;
    if (!node || !(flags & ts.SymbolFlags.Property) || /^(__@|#|__#)/.test(name)) return false;
    if (hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Abstract)) return false;
    if (/^(name|stack|cause)$/.test(name) && program.isSourceFileDefaultLibrary(node.getSourceFile())) return false;
    if (families.find(model.node, name) || model.rulesOf(name).size > 0 || families.isOfClasswirePackage(node))
      return false;
    // A parent that has the field too gets the report.
    return !holdsFunctions(project, checker.getTypeOfSymbol(property)) && !parents.some((one) => one.getProperty(name));
  };
  const keys = instance
    .getProperties()
    .filter(isStray)
    .map(({ name }) => name);
  const index = model.node.members.find(ts.isIndexSignatureDeclaration);
  return index ? [...keys, 'the keys of its index signature'] : keys;
}

/** The inherited members that a base types by a type parameter, as this class has them. */
export function unfilledMembers(families: Families, model: Model): Member[] {
  const { project } = families;
  const { checker } = project;
  const instance = project.instanceType(model.node);
  return instance.getProperties().flatMap((property) => {
    const [owner, inherited] = families.find(model.node, property.name) ?? [];
    if (!inherited || owner === model || !mentionsParameter(project, inherited.type)) return [];
    const type = checker.getTypeOfSymbol(property);
    const rules = new Map([...inherited.rules, ...model.rulesOf(property.name)]);
    const isFilledByParent = families.parentsOf(model.node).some((parent) => {
      const above = project.instanceType(parent).getProperty(property.name);
      return above && !mentionsParameter(project, checker.getTypeOfSymbol(above));
    });
    if (isFilledByParent || mentionsParameter(project, type) || isTrue(rules.get('ignore')) || rules.has('converter'))
      return [];
    const declared = declaredFor(project, { rules });
    const isOwn = rules.get('type') !== inherited.rules.get('type');
    const isRight = declared && (isOwn || declared.reads) && isAnnotation(families, declared, type);
    const isVague = type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
    return !declared || isRight || isVague ? [] : { ...inherited, type, rules };
  });
}

function faultOfList(model: Model): string | undefined {
  const parameters = parametersOf(model);
  // A library's constructor cannot be seen.
  if (parameters.length === 0 && !constructorOf(model.node) && model.node.heritageClauses) return undefined;
  if (parameters.some(({ dotDotDotToken }) => dotDotDotToken)) return undefined;
  for (const [index, { key }] of model.arguments.entries()) {
    if (key === undefined) return undefined;
    const parameter = parameters.at(index);
    const member = parameter && memberFor(model, parameter);
    if (!parameter) return `its constructor has no parameter for ${key}, which is therefore lost.`;
    if (member && member.key.replace(/^#/, '') !== key)
      return `its list of arguments has ${key} where its constructor takes ${member.key}.`;
    if (!model.find(key) && !model.node.heritageClauses)
      return `its list of arguments has ${key}, which is none of its members.`;
    if (!member && isUnused(parameter))
      return `its constructor does not use ${parameter.name.getText()}, so ${key} is lost.`;
  }
  return undefined;
}

const isUnused = ({ name, parent }: ts.ParameterDeclaration): boolean => {
  const mentions = (node: ts.Node): boolean =>
    (ts.isIdentifier(node) &&
      node !== name &&
      node.text === name.getText() &&
      !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node)) ||
    !!ts.forEachChild(node, mentions);
  return ts.isIdentifier(name) && !mentions(parent);
};

/** The members that reading assigns after the constructor has run. */
const assignedMembers = (families: Families, model: Model): Member[] =>
  families
    .withAncestors(model.node)
    .flatMap((node) => families.models.modelOf(node).members)
    .filter(
      ({ node, key }) =>
        !ts.isAccessor(node) && !key.startsWith('#') && !model.arguments.some((one) => one.key === key),
    )
    .filter((member) => hasOurRules(member) || !families.feedsContract(model.node));

/** Completes "Order cannot be read:". */
export function constructorFault(families: Families, model: Model): string | undefined {
  if (model.rules.has('create') && !model.own.has('constructorMembers')) return undefined;
  const hasOwnList = model.own.has('constructorMembers');
  const own = constructorOf(model.node);
  if (own && !hasOwnList && model.arguments.length > 0 && !passesAllOn(model, own))
    return 'it has a constructor of its own, and inherits the list of arguments of another.';
  const listed = hasOwnList ? faultOfList(model) : undefined;
  if (listed) return listed;
  const isInherited = !own && !hasOwnList && !!model.base;
  const parameter = neededParameter(model);
  if (parameter && !(isInherited && neededParameter(model.base)))
    return `its constructor needs ${parameter.name.getText()}, and is not given it.`;
  const frozen =
    freezes(model) && assignedMembers(families, model).find(({ node }) => !isInherited || node.parent === model.node);
  return frozen ? `its constructor freezes it before ${frozen.key} is assigned.` : undefined;
}

/** As in `constructor(...args) { super(...args); }`. */
function passesAllOn(model: Model, { parameters }: ts.ConstructorDeclaration): boolean {
  return !!model.base && parameters.length === 1 && !!parameters[0].dotDotDotToken;
}
