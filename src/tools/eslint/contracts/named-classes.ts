// The classes that a declared type names.
import ts from 'typescript';
import { type Project, resultOf } from '../project.js';
import { optionsIn } from '../stated.js';

export interface NamedClass {
  readonly node: ts.Expression;
  readonly instance: ts.Type;
  /** The builders around it, outermost first. `() =>` counts as one. */
  readonly within: readonly string[];
  /** The second argument of the `generic` that it is the first of. */
  readonly given?: ts.Expression;
}

export const LATER = '() =>';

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
    const value = project.checker.getTypeAtLocation(node);
    // A function of the user's, such as listOf(Tag), builds a type from its arguments, unless it gives a converter.
    if (
      ts.isCallExpression(node) &&
      value.getProperty('~type') &&
      project.exportName(value.getSymbol()) !== 'Converter'
    )
      return node.arguments.flatMap((one) => visit(one, within));
    const instance = value.getConstructSignatures()[0]?.getReturnType();
    return instance?.getSymbol() ? [{ node, instance, within, given }] : [];
  };
  return visit(type, []);
}
