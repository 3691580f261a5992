// What a contract would lose, or fail at, among the members that it inherits.
import ts from 'typescript';
import { mentionsParameter } from '../declaration.js';
import { holdsFunctions } from '../faults.js';
import { type Member, type Model, hasOurRules, isPublic, ownKeysIn, setterOf } from '../members.js';
import { hasModifier } from '../project.js';
import { isTrue } from '../stated.js';
import { declaredFor, isAnnotation } from './declared.js';
import { type Families, heritageOf, isMapped } from './families.js';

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

/** The first getter that a mapped type takes from its source without a member that the getter reads. */
export function starvedGetter(families: Families, model: Model): [getter: string, needed: string] | undefined {
  const { project } = families;
  const heritage = heritageOf(model.node);
  if (!heritage || !isMapped(project, project.inlined(heritage))) return undefined;
  const instance = project.instanceType(model.node);
  for (const { name } of instance.getProperties()) {
    const [owner, getter] = families.find(model.node, name) ?? [];
    if (!getter || owner === model || !ts.isGetAccessor(getter.node) || !owner!.members.includes(getter)) continue;
    // A getter that has a setter becomes a plain field, and a partial class ignores one that has none.
    if (setterOf(getter) || instance.getProperty(name)!.flags & ts.SymbolFlags.Optional) continue;
    const isLeftOut = (key: string): boolean => {
      const member = owner!.find(key);
      return !!member && hasOurRules(member) && isPublic(member.node) && !instance.getProperty(key);
    };
    const needed = ownKeysIn(getter.node).find(isLeftOut);
    if (needed) return [name, needed];
  }
  return undefined;
}
