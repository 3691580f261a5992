// The rules that the source states, by decorators or by `configure`.
import ts from 'typescript';
import { type Project, argumentsOf, decoratorsOf, forEachNode } from './project.js';

/** Options by name. A decorator with no argument stands for itself. */
export type Stated = Map<string, ts.Expression>;

/** Marks rules that cannot be read from the source. They are trusted. */
export const OPAQUE = '?';

/** Marks class-transformer's decorators. */
export const FOREIGN = 'class-transformer';

const CLASS_TRANSFORMER = /\/class-transformer\//;

export const textOf = (node: ts.Node | undefined): string | undefined =>
  node && ts.isStringLiteralLike(node) ? node.text : undefined;

export const isTrue = (node: ts.Node | undefined): boolean =>
  !!node && (node.kind === ts.SyntaxKind.TrueKeyword || ts.isDecorator(node.parent));

export const keyOf = (name: ts.Node | undefined): string | undefined =>
  name && (ts.isMemberName(name) || ts.isLiteralExpression(name)) ? name.text : undefined;

export function optionsIn(project: Project, given: ts.Expression | undefined): Stated {
  if (!given || project.readAtCalls.has(given)) return new Map();
  const node = project.inlined(given);
  if (!ts.isObjectLiteralExpression(node)) return new Map([[OPAQUE, node]]);
  return new Map(
    node.properties.flatMap((property): [string, ts.Expression][] => {
      if (ts.isSpreadAssignment(property)) return [...optionsIn(project, property.expression)];
      const key = keyOf(property.name) ?? OPAQUE;
      if (ts.isShorthandPropertyAssignment(property)) return [[key, property.name]];
      return [[key, ts.isPropertyAssignment(property) ? property.initializer : node]];
    }),
  );
}

/** What the arguments of a `@JsonProperty` are. */
export function propertyArguments(project: Project, decorator: ts.Decorator): Stated {
  const [first, second] = argumentsOf(decorator);
  if (!first) return new Map();
  if (second)
    return new Map([
      ['name', first],
      ['type', second],
    ]);
  const type = project.checker.getTypeAtLocation(first);
  if (type.flags & ts.TypeFlags.StringLike) return new Map([['name', first]]);
  return ts.isObjectLiteralExpression(project.inlined(first)) ? optionsIn(project, first) : new Map([['type', first]]);
}

/** A decorator of the user's that returns one of classwire's. */
const isWrapped = (project: Project, { expression }: ts.Decorator): boolean =>
  !!project.exportName(project.checker.getTypeAtLocation(expression).aliasSymbol);

/** Whether a decorator of the user's is made from one of these of classwire's, as with Nest's `applyDecorators`. */
export function isMadeFrom(project: Project, { expression }: ts.Decorator, names: RegExp): boolean {
  const source = project.symbolAt(
    ts.isCallExpression(expression) ? expression.expression : expression,
  )?.valueDeclaration;
  let found = false;
  if (source && !source.getSourceFile().isDeclarationFile)
    forEachNode(
      source,
      (node) => (found ||= ts.isIdentifier(node) && names.test(project.exportName(project.symbolAt(node)) ?? '')),
    );
  return found;
}

/** Whether a decorator of the user's gives a member a type, or ignores it, in a way that cannot be read. */
export const mayDeclare = (project: Project, decorator: ts.Decorator): boolean =>
  !project.applied(decorator) && isMadeFrom(project, decorator, /^Json(Property|Converter|Ignore|ExtensionData)$/);

/** The name of a decorator of class-transformer's. */
export function foreignName(project: Project, { expression }: ts.Decorator): string | undefined {
  const source = project.symbolAt(ts.isCallExpression(expression) ? expression.expression : expression);
  return CLASS_TRANSFORMER.test(source?.valueDeclaration?.getSourceFile().fileName ?? '') ? source!.name : undefined;
}

function statedBy(project: Project, decorator: ts.Decorator): Iterable<[string, ts.Expression]> {
  const { expression } = decorator;
  const [first] = argumentsOf(decorator);
  switch (project.applied(decorator)) {
    case 'JsonProperty':
      return [['property', expression], ...propertyArguments(project, decorator)];
    case 'JsonIgnore':
      return [['ignore', optionsIn(project, first).get('when') ?? expression]];
    case 'JsonRequired':
      return [['required', expression]];
    case 'JsonExtensionData':
      return first
        ? [
            ['extensionData', expression],
            ['extensionType', first],
          ]
        : [['extensionData', expression]];
    case 'JsonConverter':
      return [['converter', expression]];
    case 'JsonObject':
      return [['object', expression], ...optionsIn(project, first)];
    case 'JsonContract':
      return [['contract', expression], ...optionsIn(project, first)];
    case 'JsonConstructor':
      return [['constructorMembers', expression]];
    case 'JsonPolymorphic':
      return [['polymorphic', first ?? expression]];
    case 'JsonDerivedType':
      return [['derivedTypes', expression]];
    case undefined:
      if (ts.isClassLike(decorator.parent) && isMadeFrom(project, decorator, /^JsonContract$/))
        return [['contract', expression]];
      if (foreignName(project, decorator)) return [[FOREIGN, expression]];
      return isWrapped(project, decorator) ? [[OPAQUE, expression]] : [];
    default:
      return [['hooks', expression]];
  }
}

export const statedOn = (project: Project, node: ts.Node): Stated =>
  new Map(decoratorsOf(node).flatMap((decorator) => [...statedBy(project, decorator)]));

/** An entry of `@JsonConstructor` or of `constructorMembers`. */
export interface Argument {
  readonly node: ts.Expression;
  readonly key?: string;
  readonly type?: ts.Expression;
}

export function constructorArguments(project: Project, stated: ts.Expression): Argument[] {
  const list = project.inlined(stated);
  const entries = ts.isCallExpression(list) ? list.arguments : ts.isArrayLiteralExpression(list) ? list.elements : [];
  return entries.map((node) => {
    const entry = project.inlined(node);
    const [key, type] = ts.isArrayLiteralExpression(entry) ? entry.elements : [entry];
    return { node, key: textOf(key), type };
  });
}
