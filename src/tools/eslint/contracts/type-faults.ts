// What reading or writing would lose of a class that a declared type names.
import ts from 'typescript';
import { mentionsParameter } from '../declaration.js';
import { hasModifier, hasUndefined } from '../project.js';
import { nameOf } from '../risks.js';
import { optionsIn } from '../stated.js';
import { declaredBy, isAnnotation } from './declared.js';
import type { Families } from './families.js';
import type { NamedClass } from './named-classes.js';

const KNOWN = /^(String|Number|Boolean|BigInt|Date|URL|Uint8Array|File|Blob|Array|Set|Map|Object)$/;

function foreignFault(families: Families, { instance }: NamedClass): string | undefined {
  const { project, models } = families;
  const { name, valueDeclaration: node } = instance.symbol;
  if (!node || project.isTemporal(instance) || project.exportName(instance.symbol) || KNOWN.test(name))
    return undefined;
  if (
    models.isGivenForm(node, 'converter') ||
    models.isGivenForm(node, 'contract') ||
    families.isOfClasswirePackage(node)
  )
    return undefined;
  return `names ${name}, which is another package's class and no contract. Give it a converter.`;
}

/** Where a class is declared, an instance of a subclass that has no tag is written as that class. */
function subclassFault(
  families: Families,
  node: ts.ClassLikeDeclaration,
  named: NamedClass,
  all: readonly NamedClass[],
): string | undefined {
  const { project, models } = families;
  const descendants = models.descendantsOf(node);
  const isTagged = [node, ...descendants]
    .map((one) => models.modelOf(one).rules)
    .some((rules) => ['derivedTypes', 'polymorphic', 'tag'].some((rule) => rules.has(rule)));
  const addsSomething = (one: ts.ClassLikeDeclaration): boolean =>
    hasModifier(node, ts.ModifierFlags.Abstract) ||
    models.modelOf(one).members.some(({ key }) => !models.modelOf(node).find(key));
  const mayStandIn = (one: ts.ClassLikeDeclaration): boolean =>
    !ts.isExpressionWithTypeArguments(named.node) ||
    !!one.typeParameters ||
    project.checker.isTypeAssignableTo(project.instanceType(one), named.instance);
  const isNamed = (one: ts.ClassLikeDeclaration): boolean =>
    all.some(({ instance }) => project.classOf(instance) === one);
  const lost = descendants.find((one) => addsSomething(one) && mayStandIn(one) && !isNamed(one));
  if (isTagged || !lost) return undefined;
  return `names ${nameOf(node)}, so it drops what ${nameOf(lost)} adds. Register that with @JsonDerivedType, or wrap the type in unchecked() if this is meant.`;
}

/** A member that is typed by a type parameter is `Unknown` until `generic` says more. */
function genericFault(
  families: Families,
  node: ts.ClassLikeDeclaration,
  { node: name, given, instance }: NamedClass,
): string | undefined {
  const { project, models } = families;
  if (!given && !ts.isExpressionWithTypeArguments(name)) return undefined;
  const types = optionsIn(project, given);
  const open = project.lineageOf(node).flatMap((one) => models.modelOf(one).members);
  for (const { key, type: general } of open) {
    const [type, property] = [types.get(key), instance.getProperty(key)];
    const filled = property && project.checker.getTypeOfSymbol(property);
    const isStillOpen = !filled || (ts.isExpressionWithTypeArguments(name) && mentionsParameter(project, filled));
    const declared = project.instanceType(node).getProperty(key);
    const isOpen = !!declared && mentionsParameter(project, project.checker.getTypeOfSymbol(declared));
    if (!type && isOpen && !isStillOpen)
      return `gives ${nameOf(node)}.${key} no type. Write generic(${name.getText()}, { ${key}: Type }).`;
    if (type && !isStillOpen && !isAnnotation(families, declaredBy(project, type), filled))
      return `gives ${nameOf(node)}.${key} a type that is not ${project.checker.typeToString(filled)}.`;
    if (type && hasUndefined(general) && !declaredBy(project, type).isOptional)
      return `makes ${nameOf(node)}.${key} required, though it may be undefined. Wrap its type in optional().`;
  }
  return undefined;
}

/** Completes "Order.lines has a type that". */
export function faultAmong(families: Families, all: readonly NamedClass[]): string | undefined {
  for (const named of all) {
    const node = families.project.classOf(named.instance);
    if (node && families.hasConverter(node)) continue;
    const isWhole = !named.within.includes('unchecked') && !named.within.includes('linkTo');
    const fault = node
      ? (genericFault(families, node, named) ?? (isWhole ? subclassFault(families, node, named, all) : undefined))
      : foreignFault(families, named);
    if (fault) return fault;
  }
  return undefined;
}
