// What a module uses while it is being loaded.
import ts from 'typescript';
import { type Project, decoratorsOf, forEachNode } from './project.js';

/** The name in an annotation that `emitDecoratorMetadata` would use as a value, if it stands for one. */
export function emittedName(project: Project, annotation: ts.TypeNode | undefined): ts.TypeReferenceNode | undefined {
  if (!project.emitsMetadata || !annotation) return undefined;
  if (ts.isParenthesizedTypeNode(annotation)) return emittedName(project, annotation.type);
  if (!ts.isUnionTypeNode(annotation)) return ts.isTypeReferenceNode(annotation) ? annotation : undefined;
  const present = annotation.types.filter((part) => !/^(null|undefined)$/.test(part.getText()));
  return !project.hasStrictNulls && present.length === 1 ? emittedName(project, present[0]) : undefined;
}

/** The annotations that a decorator on a class, on a member or on one of its parameters brings into the metadata. */
function annotationsOn(node: ts.Node): (ts.TypeNode | undefined)[] {
  if (ts.isPropertyDeclaration(node)) return decoratorsOf(node).length > 0 ? [node.type] : [];
  if (!ts.isFunctionLike(node) || !ts.isClassLike(node.parent)) return [];
  const holders = [ts.isConstructorDeclaration(node) ? node.parent : node, ...node.parameters];
  const isDecorated = holders.some((holder) => decoratorsOf(holder).length > 0);
  return isDecorated ? [node, ...node.parameters].map(({ type }) => type) : [];
}

export function emittedNamesIn(project: Project, file: ts.SourceFile): ts.TypeReferenceNode[] {
  const names: ts.TypeReferenceNode[] = [];
  forEachNode(file, (node) => names.push(...annotationsOn(node).flatMap((one) => emittedName(project, one) ?? [])));
  return names;
}

export const isImportedAsType = (project: Project, name: ts.EntityName): boolean =>
  project.routeOf(project.checker.getSymbolAtLocation(name)).some(ts.isTypeOnlyImportOrExportDeclaration) ||
  (ts.isQualifiedName(name) && isImportedAsType(project, name.left));

/** Whether the code runs only later or, as a type, never. */
function isDeferred(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isInterfaceDeclaration(node)) return true;
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isTypeNode(node)) return !ts.isExpressionWithTypeArguments(node);
  if (ts.isFunctionLike(parent)) return 'body' in parent && node === parent.body;
  const isStatic = ts.isPropertyDeclaration(parent) && ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Static;
  return (ts.isParameter(parent) || ts.isPropertyDeclaration(parent)) && !isStatic && node === parent.initializer;
}

/** The classes, enums and variables that must exist by the time that a file is loaded. */
export function usedOnLoading(project: Project, file: ts.SourceFile): ts.Symbol[] {
  const names: ts.Node[] = emittedNamesIn(project, file)
    .map(({ typeName }) => typeName)
    .filter(
      (name) => !isImportedAsType(project, name) && !((project.symbolAt(name)?.flags ?? 0) & ts.SymbolFlags.Enum),
    );
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) names.push(node);
    else ts.forEachChild(node, (child) => (isDeferred(child) ? undefined : visit(child)));
  };
  visit(file);
  const kinds = ts.SymbolFlags.Class | ts.SymbolFlags.RegularEnum | ts.SymbolFlags.Variable;
  return names.flatMap((name) => project.symbolAt(name) ?? []).filter(({ flags }) => flags & kinds);
}
