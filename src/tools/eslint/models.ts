// Which of a program's classes are models.
import ts from 'typescript';
import { cached } from '../../common/objects.js';
import { classNamedBy, configuredClasses } from './configured.js';
import { Model, isSettled } from './members.js';
import { Project, argumentsOf, decoratorsOf, forEachNode, resultOf, unionMembersOf } from './project.js';
import { optionsIn } from './stated.js';

/** The functions whose first argument is a value, and not a type. */
const TAKES_A_VALUE = /^(serialize|toPlain$|populate$|writeJsonFile$)/;

export class Models {
  readonly project: Project;
  /** Each model, and whether something names it as a type. */
  readonly #isNamed = new Map<ts.ClassLikeDeclaration, boolean>();
  readonly #configured: ReadonlyMap<ts.Declaration, ts.Expression[]>;
  /** The classes that stand as the type of something, and not only as a base. */
  readonly #used = new Set<ts.ClassLikeDeclaration>();
  readonly #mayBeRead: ReadonlySet<ts.ClassLikeDeclaration>;
  /** The classes to which the option `converters` gives a converter. */
  readonly #converted = new Set<ts.Declaration | undefined>();
  readonly #models = new Map<ts.ClassLikeDeclaration, Model>();
  readonly classes: ts.ClassLikeDeclaration[] = [];
  readonly #seen = new Set<ts.Node | ts.Type>();

  constructor(program: ts.Program) {
    const project = (this.project = new Project(program));
    const { classes } = this;
    const calls: [name: string, args: readonly ts.Expression[]][] = [];
    const allCalls: ts.CallExpression[] = [];
    for (const file of project.files) {
      forEachNode(file, (node) => {
        if (ts.isClassLike(node)) classes.push(node);
        if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return;
        if (ts.isCallExpression(node)) allCalls.push(node);
        const name = project.applied(node);
        if (name) calls.push([name, node.arguments ?? []]);
      });
    }
    this.#configured = configuredClasses(project, allCalls);
    for (const argument of calls.flatMap(([, args]) => args)) this.#noteConverters(argument);
    for (const node of classes) {
      const decorators = [node, ...node.members].flatMap(decoratorsOf).filter((one) => project.applied(one));
      if (decorators.length > 0 || this.modelOf(node).ruleNames.length > 0) this.#add(node, false);
      decorators.flatMap(argumentsOf).forEach((argument) => this.#addNamed(argument));
    }
    for (const [name, args] of calls) args.slice(name === 'configure' ? 1 : 0).forEach((one) => this.#addNamed(one));
    this.#mayBeRead = new Set(this.#isNamed.keys());
    for (const [name, args] of calls) {
      const value = TAKES_A_VALUE.test(name) ? args[name === 'writeJsonFile' ? 1 : 0] : undefined;
      if (value) this.#addHeld(project.checker.getTypeAtLocation(value), true);
    }
  }

  #noteConverters(options: ts.Expression): void {
    const converters = optionsIn(this.project, options).get('converters');
    if (!converters) return;
    forEachNode(this.project.inlined(converters), (pair) => {
      if (ts.isArrayLiteralExpression(pair) && pair.elements.length === 2)
        this.#converted.add(classNamedBy(this.project, pair.elements[0]));
    });
  }

  /** Whether `configure` or the option `converters` gives any class, even one of another package's, a form of its own. */
  isGivenForm(node: ts.Declaration, rule: 'converter' | 'contract'): boolean {
    const isConfigured = this.#configured.get(node)?.some((rules) => optionsIn(this.project, rules).has(rule));
    return !!isConfigured || (rule === 'converter' && this.#converted.has(node));
  }

  has(node: ts.ClassLikeDeclaration): boolean {
    return this.#isNamed.has(node);
  }

  isUsed(node: ts.ClassLikeDeclaration): boolean {
    return this.#used.has(node);
  }

  /** Whether it is a model for any other reason than that one of its instances is written. */
  mayBeRead(node: ts.ClassLikeDeclaration): boolean {
    return this.#mayBeRead.has(node);
  }

  modelOf(node: ts.ClassLikeDeclaration): Model {
    return cached(this.#models, node, () => {
      const [, base] = this.project.lineageOf(node);
      return new Model(this.project, node, this.#configured.get(node) ?? [], base && this.modelOf(base));
    });
  }

  in(file: ts.SourceFile): Model[] {
    return [...this.#isNamed.keys()].filter((node) => node.getSourceFile() === file).map((node) => this.modelOf(node));
  }

  /** The class's `toJSON`, unless it leaves the work to classwire or a converter replaces it. */
  toJsonOf(type: ts.Type): ts.Declaration | undefined {
    const { project } = this;
    const method = type.getProperty('toJSON')?.valueDeclaration;
    const node = project.classOf(type);
    if (!method || !(type.symbol?.flags & ts.SymbolFlags.Class) || project.exportName(type.symbol)) return undefined;
    if (node ? this.modelOf(node).isOpaque : project.isTemporal(type) || project.builtInName(type)) return undefined;
    let delegates = false;
    forEachNode(method, (part) => (delegates ||= ts.isCallExpression(part) && !!project.applied(part)));
    return delegates ? undefined : method;
  }

  /** Whether the class is written by its members even if it has a `toJSON`. Rules that only hide members leave it in use. */
  isWrittenByMembers(model: Model): boolean {
    const hiding = ['ignore', 'groups', 'since', 'until', 'property', 'properties'];
    return !!this.#isNamed.get(model.node) || model.ruleNames.some((name) => !hiding.includes(name));
  }

  descendantsOf(node: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    return this.classes.filter((other) => other !== node && this.project.lineageOf(other).includes(node));
  }

  /** Whether the class is written by a `toJSON`, which a rule on it or a declaration of it would bypass. */
  usesToJson(type: ts.Type): boolean {
    const node = this.project.classOf(type);
    return !!this.toJsonOf(type) && !(node && this.isWrittenByMembers(this.modelOf(node)));
  }

  #add(node: ts.ClassLikeDeclaration, isNamed: boolean): void {
    const isNew = !this.#isNamed.has(node);
    if (isNew || isNamed) this.#isNamed.set(node, isNamed);
    const model = this.modelOf(node);
    if (!isNew || model.isOpaque) return;
    if (model.base) this.#add(model.base.node, false);
    for (const member of model.members) {
      if (!isSettled(member) && !member.rules.has('type')) this.#addHeld(member.type, false);
    }
  }

  /** Adds the classes that an argument names. The functions in it are the user's own code, apart from `() => Type`. */
  #addNamed(given: ts.Expression): void {
    const { project } = this;
    const node = project.inlined(given);
    if (this.#seen.has(node)) return;
    this.#seen.add(node);
    const inner = (parts: Iterable<ts.Expression>): void => [...parts].forEach((part) => this.#addNamed(part));
    if (ts.isArrayLiteralExpression(node)) return inner(node.elements);
    if (ts.isObjectLiteralExpression(node)) return inner(optionsIn(project, node).values());
    const result = resultOf(node);
    if (result) return inner([result]);
    if (ts.isExpressionWithTypeArguments(node)) return inner([node.expression]);
    const named = ts.isClassExpression(node) ? node : project.symbolAt(node)?.valueDeclaration;
    if (
      named &&
      ts.isClassLike(named) &&
      node.kind !== ts.SyntaxKind.ThisKeyword &&
      project.classOf(project.instanceType(named))
    ) {
      this.#used.add(named);
      this.#add(named, true);
    }
  }

  /** Adds the classes of what a value of this type holds. One that is only ever written by its `toJSON` is no model. */
  #addHeld(type: ts.Type, isOnlyWritten: boolean, depth = 0): void {
    const { project } = this;
    // A generic type can unfold without end.
    if (depth > 12) return;
    for (const part of unionMembersOf(type)) {
      if (this.#seen.has(part) || !(part.flags & ts.TypeFlags.Object)) continue;
      if (isOnlyWritten && this.toJsonOf(part)) continue;
      this.#seen.add(part);
      const node = project.classOf(part);
      if (node) this.#used.add(node);
      if (node) this.#add(node, false);
      const isData = !node && !part.getSymbol()?.declarations?.[0]?.getSourceFile().isDeclarationFile;
      const held = [
        ...project.typeArguments(part),
        ...project.checker.getIndexInfosOfType(part).map((index) => index.type),
        ...(isData && !project.checker.isTupleType(part) ? part.getProperties() : []).map((one) =>
          project.checker.getTypeOfSymbol(one),
        ),
      ];
      for (const inner of held) this.#addHeld(inner, isOnlyWritten, depth + 1);
    }
  }
}
