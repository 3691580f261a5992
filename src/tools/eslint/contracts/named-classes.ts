// The classes that a declared type names, and what reading or writing one of them would lose.
import ts from 'typescript';
import { mentionsParameter } from '../declaration.js';
import { type Project, hasUndefined, resultOf } from '../project.js';
import { nameOf } from '../risks.js';
import { optionsIn } from '../stated.js';
import { declaredBy } from './declared.js';
import type { Families } from './families.js';

export interface NamedClass {
  readonly node: ts.Expression;
  readonly instance: ts.Type;
  /** The builders around it, outermost first. `() =>` counts as one. */
  readonly within: readonly string[];
  /** The second argument of the `generic` that it is the first of. */
  readonly given?: ts.Expression;
}

export const LATER = '() =>';

const KNOWN = /^(String|Number|Boolean|BigInt|Date|URL|Uint8Array|File|Blob|Array|Set|Map|Object)$/;

export function classesNamedBy(project: Project, type: ts.Expression): NamedClass[] {
  const seen = new Set<ts.Node>();
  const visit = (written: ts.Expression, within: readonly string[], given?: ts.Expression): NamedClass[] => {
    const node = project.inlined(written);
    if (seen.has(node)) return [];
    seen.add(node);
    const result = resultOf(node);
    if (result) return visit(result, [...within, LATER], given);
    if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap((one) => visit(one, within));
    if (ts.isObjectLiteralExpression(node))
      return [...optionsIn(project, node).values()].flatMap((one) => visit(one, within));
    const builder = ts.isCallExpression(node) && project.applied(node);
    if (builder) {
      // The other arguments of these are the user's own code.
      const types = node.arguments.slice(0, /^(converter|validated|linkTo)$/.test(builder) ? 1 : undefined);
      return types.flatMap((one, at) =>
        visit(one, [...within, builder], builder === 'generic' && at === 0 ? types[1] : undefined),
      );
    }
    const instance = project.checker.getTypeAtLocation(node).getConstructSignatures()[0]?.getReturnType();
    return instance?.getSymbol() ? [{ node, instance, within, given }] : [];
  };
  return visit(type, []);
}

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
  all: readonly NamedClass[],
): string | undefined {
  const { project, models } = families;
  const descendants = models.descendantsOf(node);
  const isTagged = [node, ...descendants]
    .map((one) => models.modelOf(one).rules)
    .some((rules) => ['derivedTypes', 'polymorphic', 'tag'].some((rule) => rules.has(rule)));
  const addsMembers = (one: ts.ClassLikeDeclaration): boolean =>
    models.modelOf(one).members.some(({ key }) => !models.modelOf(node).find(key));
  const lost = descendants.find(
    (one) => addsMembers(one) && !all.some(({ instance }) => project.classOf(instance) === one),
  );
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
    if (type && hasUndefined(general) && !declaredBy(project, type).isOptional)
      return `makes ${nameOf(node)}.${key} required, though it may be undefined. Wrap its type in optional().`;
  }
  return undefined;
}

/** Completes "The type of Order.lines". */
export function faultAmong(families: Families, all: readonly NamedClass[]): string | undefined {
  for (const named of all) {
    const node = families.project.classOf(named.instance);
    if (node && families.hasConverter(node)) continue;
    const isWhole = !named.within.includes('unchecked') && !named.within.includes('linkTo');
    const fault = node
      ? (genericFault(families, node, named) ?? (isWhole ? subclassFault(families, node, all) : undefined))
      : foreignFault(families, named);
    if (fault) return fault;
  }
  return undefined;
}
