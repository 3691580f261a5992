import ts from 'typescript';

export type Applied = ts.CallExpression | ts.Decorator;

/** The entries whose functions take models. Those of `classwire/class-transformer` follow that library's rules. */
const ENTRY = /^classwire(\/(core|schema|document|node|nestjs))?$/;

export function specifierOf(statement: ts.Statement): ts.StringLiteral | undefined {
  const specifier =
    ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) ? statement.moduleSpecifier : undefined;
  return specifier && ts.isStringLiteral(specifier) ? specifier : undefined;
}

export function forEachNode(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  ts.forEachChild(node, (child) => forEachNode(child, visit));
}

export const decoratorsOf = (node: ts.Node): readonly ts.Decorator[] =>
  (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];

export const argumentsOf = ({ expression }: ts.Decorator): readonly ts.Expression[] =>
  ts.isCallExpression(expression) ? expression.arguments : [];

export const unionMembersOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

/** The parts of a type that are neither `null` nor `undefined`. */
export const valuesOf = (type: ts.Type): ts.Type[] =>
  unionMembersOf(type).filter(({ flags }) => !(flags & (ts.TypeFlags.Null | ts.TypeFlags.VoidLike)));

export const hasNull = (type: ts.Type): boolean => unionMembersOf(type).some(({ flags }) => flags & ts.TypeFlags.Null);

export const hasUndefined = (type: ts.Type): boolean =>
  unionMembersOf(type).some(({ flags }) => flags & ts.TypeFlags.Undefined);

export const hasModifier = (node: ts.Declaration, flags: ts.ModifierFlags): boolean =>
  !!(ts.getCombinedModifierFlags(node) & flags);

export const isInside = (part: ts.Node, whole: ts.Node): boolean => !!ts.findAncestor(part, (one) => one === whole);

/** What a function with no parameters returns, if that is all that it does. */
export function resultOf(node: ts.Node): ts.Expression | undefined {
  if (!(ts.isArrowFunction(node) || ts.isFunctionExpression(node)) || node.parameters.length > 0) return undefined;
  if (!ts.isBlock(node.body)) return node.body;
  const [first] = node.body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

/** Whether an import brings something that makes classwire obey class-transformer's decorators. */
function adopts(specifier: ts.StringLiteral): boolean {
  if (specifier.text !== 'classwire/class-transformer') return specifier.text === 'classwire/nestjs';
  const bindings = ts.isImportDeclaration(specifier.parent) ? specifier.parent.importClause?.namedBindings : undefined;
  const isDecorator = (one: ts.ImportSpecifier): boolean =>
    /^(Exclude|Expose|Transform|Type)$/.test((one.propertyName ?? one.name).text);
  return !bindings || !ts.isNamedImports(bindings) || !bindings.elements.every(isDecorator);
}

function definesFields({ useDefineForClassFields, target, module }: ts.CompilerOptions): boolean {
  const isModern = Number.parseInt(ts.version) >= 6 || ts.ModuleKind[module ?? 0].startsWith('Node');
  return useDefineForClassFields ?? (target === undefined ? isModern : target >= ts.ScriptTarget.ES2022);
}

/** The user's program, and which of its names are classwire's, however they were imported. */
export class Project {
  readonly checker: ts.TypeChecker;
  readonly files: readonly ts.SourceFile[];
  readonly isLegacy: boolean;
  readonly emitsMetadata: boolean;
  readonly hasStrictNulls: boolean;
  /** Whether a field with no initial value exists in a new instance. */
  readonly definesFields: boolean;
  /** Whether the program makes classwire obey class-transformer's decorators. */
  readonly adopts: boolean;
  /** The parameters that a function hands to `configure` as rules. They are read where the function is called. */
  readonly readAtCalls = new Set<ts.Expression>();
  readonly #specifiers: readonly ts.StringLiteral[];
  readonly #exports = new Map<ts.Symbol, string>();

  constructor(readonly program: ts.Program) {
    const options = program.getCompilerOptions();
    this.checker = program.getTypeChecker();
    this.isLegacy = !!options.experimentalDecorators;
    this.emitsMetadata = this.isLegacy && !!options.emitDecoratorMetadata;
    this.hasStrictNulls = options.strictNullChecks ?? options.strict ?? Number.parseInt(ts.version) >= 6;
    this.files = program
      .getSourceFiles()
      .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file));
    const specifiers = this.files.flatMap((file) => file.statements.flatMap((one) => specifierOf(one) ?? []));
    this.#specifiers = specifiers;
    this.definesFields = definesFields(options);
    this.adopts = specifiers.some(adopts);
    const entries = specifiers.filter(({ text }) => ENTRY.test(text)).flatMap((one) => this.symbolAt(one) ?? []);
    for (const entry of new Set(entries)) {
      for (const exported of this.checker.getExportsOfModule(entry))
        this.#exports.set(this.resolve(exported), exported.name);
    }
  }

  /** The entry that a file takes new imports from: the one that it uses, or else the one that the program does. */
  entryFor(file: ts.SourceFile): string {
    const all = this.#specifiers.filter(({ text }) => /^classwire(\/core)?$/.test(text));
    const own = all.filter((one) => one.getSourceFile() === file);
    const used = own.length > 0 ? own : all;
    return used.length > 0 && used.every(({ text }) => text === 'classwire/core') ? 'classwire/core' : 'classwire';
  }

  resolve(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias
      ? this.checker.getAliasedSymbol(symbol)
      : this.checker.getExportSymbolOfSymbol(symbol);
  }

  symbolAt(node: ts.Node): ts.Symbol | undefined {
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
      : this.checker.getSymbolAtLocation(node);
    return symbol && this.resolve(symbol);
  }

  /** The name under which classwire exports this. */
  exportName(symbol: ts.Symbol | undefined): string | undefined {
    return symbol && this.#exports.get(symbol);
  }

  /** The name of the function, decorator or `Serializer` method of classwire's that is applied here. */
  applied(node: Applied | ts.NewExpression): string | undefined {
    const callee =
      ts.isDecorator(node) && ts.isCallExpression(node.expression) ? node.expression.expression : node.expression;
    if (ts.isIdentifier(callee)) {
      const symbol = this.symbolAt(callee);
      const taken = symbol?.valueDeclaration;
      if (!taken || !ts.isBindingElement(taken)) return this.exportName(symbol);
      return this.#isOurs(taken.parent) ? (taken.propertyName ?? taken.name).getText() : undefined;
    }
    if (!ts.isPropertyAccessExpression(callee) || ![...this.#exports.values()].includes(callee.name.text)) return;
    return this.exportName(this.symbolAt(callee)) ?? (this.#isOurs(callee.expression) ? callee.name.text : undefined);
  }

  #isOurs(node: ts.Node): boolean {
    const type = this.checker.getTypeAtLocation(node);
    return !!this.exportName(type.aliasSymbol ?? type.getSymbol());
  }

  /** The imports and exports by which a name arrives, nearest first. */
  routeOf(symbol: ts.Symbol | undefined): ts.Declaration[] {
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return [];
    return [...(symbol.declarations ?? []), ...this.routeOf(this.checker.getImmediateAliasedSymbol(symbol))];
  }

  /** What a constant stands for, and what is inside parentheses or an assertion. */
  inlined(node: ts.Expression, seen = new Set<ts.Node>()): ts.Expression {
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isAssertionExpression(node) ||
      ts.isNonNullExpression(node) ||
      ts.isSatisfiesExpression(node)
    )
      return this.inlined(node.expression, seen);
    const declaration = ts.isIdentifier(node) ? this.symbolAt(node)?.valueDeclaration : undefined;
    if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return node;
    const isConstant = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
    return isConstant && !seen.has(declaration) ? this.inlined(declaration.initializer, seen.add(declaration)) : node;
  }

  /** The declaration of an instance type's class, if the user can edit it. */
  classOf(type: ts.Type): ts.ClassLikeDeclaration | undefined {
    const declaration = type.getSymbol()?.valueDeclaration;
    const isOwn = declaration && ts.isClassLike(declaration) && !declaration.getSourceFile().isDeclarationFile;
    return isOwn && !this.exportName(type.getSymbol()) ? declaration : undefined;
  }

  instanceType(node: ts.ClassLikeDeclaration): ts.Type {
    // The type of a mixin's class is an intersection, which has no symbol.
    const name = node.name ?? node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword)!;
    return this.checker.getDeclaredTypeOfSymbol(this.checker.getSymbolAtLocation(name)!);
  }

  /** The class and those of its ancestors that the user can edit, nearest first. */
  lineageOf(node: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    const base = this.instanceType(node).getBaseTypes()?.[0];
    const parent = base && this.classOf(base);
    return parent ? [node, ...this.lineageOf(parent)] : [node];
  }

  typeArguments(type: ts.Type): readonly ts.Type[] {
    const isReference =
      type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    const reference = type as ts.TypeReference;
    // The last argument of a class or an interface may be `this`.
    return isReference
      ? this.checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0)
      : [];
  }

  isTemporal(type: ts.Type): boolean {
    const symbol = type.getSymbol();
    return !!symbol && /\bTemporal\.\w+$/.test(this.checker.getFullyQualifiedName(symbol));
  }

  /** The name of one of the language's or the platform's own types. */
  builtInName(type: ts.Type): string | undefined {
    const symbol = type.getSymbol();
    const isGlobal = symbol && this.checker.resolveName(symbol.name, undefined, ts.SymbolFlags.Type, false) === symbol;
    return isGlobal && symbol.valueDeclaration?.getSourceFile().isDeclarationFile !== false ? symbol.name : undefined;
  }
}
