// Which classes the calls of `configure` are for.
import ts from 'typescript';
import { cached } from '../../common/objects.js';
import { type Project, resultOf } from './project.js';

export function classNamedBy({ checker }: Project, name: ts.Expression): ts.Declaration | undefined {
  const type = checker.getTypeAtLocation(name);
  // A built-in's constructor has an interface of its own, such as RegExpConstructor.
  return (type.getConstructSignatures()[0]?.getReturnType() ?? type).getSymbol()?.valueDeclaration;
}

/** The parameter that an expression is, or calls. */
function parameterIn(project: Project, node: ts.Expression): ts.ParameterDeclaration | undefined {
  const name = ts.isCallExpression(node) ? node.expression : node;
  const declaration = ts.isIdentifier(name) ? project.symbolAt(name)?.valueDeclaration : undefined;
  return declaration && ts.isParameter(declaration) ? declaration : undefined;
}

/**
 * The rules that each class is given, by `configure` itself or by a function that passes its parameters to it, as in the
 * modules of `classwire generate --core`. `calls` are all the calls in the program.
 */
export function configuredClasses(
  project: Project,
  calls: readonly ts.CallExpression[],
): Map<ts.Declaration, ts.Expression[]> {
  const configured = new Map<ts.Declaration, ts.Expression[]>();
  const add = (type: ts.Expression | undefined, rules: readonly ts.Expression[]): void => {
    const node = type && classNamedBy(project, type);
    if (node) cached(configured, node, () => []).push(...rules);
  };
  for (const call of calls) {
    const [type, rules] = call.arguments;
    if (!rules || project.applied(call) !== 'configure') continue;
    const parameter = parameterIn(project, type);
    if (!parameter) {
      add(type, [rules]);
      continue;
    }
    const helper = parameter.parent;
    const name = ts.getNameOfDeclaration(helper);
    const symbol = name && project.symbolAt(name);
    const isPassed = (part: ts.Expression): boolean => parameterIn(project, part)?.parent === helper;
    const spreads = ts.isObjectLiteralExpression(rules) ? rules.properties.filter(ts.isSpreadAssignment) : [];
    const passed = [rules, ...spreads.map(({ expression }) => expression)].filter(isPassed);
    for (const part of passed) project.readAtCalls.add(part);
    for (const use of calls.filter(
      ({ expression }) => symbol && ts.isIdentifier(expression) && project.symbolAt(expression) === symbol,
    )) {
      const argumentFor = (part: ts.Expression): ts.Expression | undefined =>
        use.arguments.at(helper.parameters.indexOf(parameterIn(project, part)!));
      const given = passed.flatMap((part) => argumentFor(part) ?? []).map((one) => resultOf(one) ?? one);
      add(argumentFor(type), [rules, ...given]);
    }
  }
  return configured;
}
