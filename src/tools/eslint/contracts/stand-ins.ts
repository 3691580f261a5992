// Asks the engine itself whether a contract's rules can stand together, so that each such check and its message exist
// once. It is given empty classes with the rules that the source spells out. None of the user's code runs.
import ts from 'typescript';
import { cached } from '../../../common/objects.js';
import * as classwire from '../../../index.js';
import { toJsonSchema } from '../../../schema/index.js';
import { argumentsOf, decoratorsOf, hasModifier, resultOf } from '../project.js';
import { OPAQUE, isMadeFrom, keyOf, mayDeclare, optionsIn, textOf } from '../stated.js';
import { type Families, heritageOf, isMapped } from './families.js';

type Node = ts.ClassLikeDeclaration;
type StandIn = new () => object;
type Callable = (...args: unknown[]) => unknown;

const api = classwire as unknown as Record<string, Callable | undefined>;
const BUILT_INS: Record<string, unknown> = {
  String,
  Number,
  Boolean,
  BigInt,
  Date,
  URL,
  Uint8Array,
  Array,
  Set,
  Map,
  Object,
};
const KEYWORDS = new Map<ts.SyntaxKind, unknown>([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

/** The builders whose arguments are checked only when a value or a schema needs them. */
const CHECKED_LATE = ['constrained', 'taggedUnion'];

/** Thrown for a value that only running the user's code would give. */
class Unreadable extends Error {}

/** Takes the place of a member's type that is unreadable, so that the member's name still counts. */
const SOME_TYPE = classwire.converter(String, { read: (text) => text });

export class StandIns {
  readonly #classes = new Map<Node, StandIn>();
  readonly #toDecorate = new Map<Node, () => void>();
  /** What went wrong as a class's rules were recorded. */
  readonly #errors = new Map<Node, unknown>();
  readonly #evaluating = new Set<ts.Node>();
  readonly #lateTypes = new Map<Node, classwire.TypeRef[]>();
  #decorating?: Node;
  #calledUnreadable = false;

  constructor(readonly families: Families) {}

  /** The message of the `JsonModelError` that reading or writing the class would throw. */
  faultOf(node: Node): string | undefined {
    const { families } = this;
    const family = families.withDescendants(...families.withAncestors(node));
    for (const one of family) this.#classFor(one);
    for (const decorate of this.#toDecorate.values()) decorate();
    this.#toDecorate.clear();
    const recorded = this.#errors.get(node);
    if (recorded instanceof classwire.JsonModelError) return recorded.message;
    if (family.some((one) => this.#errors.has(one))) return undefined;

    const type = this.#classFor(node);
    const { members } = families.models.modelOf(node);
    const groups = members.flatMap(({ rules }) => {
      const list = rules.get('groups') && families.project.inlined(rules.get('groups')!);
      return list && ts.isArrayLiteralExpression(list) ? list.elements.flatMap((one) => textOf(one) ?? []) : [];
    });
    const uses = [
      ...[{}, ...[...new Set(groups)].map((group) => ({ groups: [group] }))].flatMap((options) => [
        () => classwire.contractOf(type, options),
        () => classwire.deserialize(type, '{}', options),
        () => classwire.serialize(new type(), options),
      ]),
      ...(this.#lateTypes.get(node) ?? []).map((late) => () => toJsonSchema(late)),
    ];
    return uses.reduce<string | undefined>((fault, use) => fault ?? this.#attempt(use), undefined);
  }

  #attempt(use: () => unknown): string | undefined {
    this.#calledUnreadable = false;
    try {
      use();
    } catch (error) {
      if (error instanceof classwire.JsonModelError) return this.#calledUnreadable ? undefined : error.message;
      if (!(error instanceof classwire.JsonError)) throw error;
    }
    return undefined;
  }

  #record(node: Node, work: () => void): void {
    const outer = this.#decorating;
    this.#decorating = node;
    try {
      work();
    } catch (error) {
      if (!(error instanceof Unreadable || error instanceof classwire.JsonModelError)) throw error;
      this.#errors.set(node, error);
    } finally {
      this.#decorating = outer;
    }
  }

  /** The rules come later, so that a long chain of classes makes no deep recursion. */
  #classFor(node: Node): StandIn {
    let base: StandIn | undefined;
    if (!this.#classes.has(node)) this.#record(node, () => void (base = this.#baseOf(node)));
    // The rules of the base may have named this class meanwhile.
    return cached(this.#classes, node, () => {
      const type = this.#define(node, base);
      let isDecorated = false;
      this.#toDecorate.set(node, () => {
        if (isDecorated) return;
        isDecorated = true;
        this.#record(node, () => this.#decorate(node, type));
      });
      return type;
    });
  }

  #define(node: Node, base: StandIn | undefined): StandIn {
    const type = base ? class extends base {} : class {};
    return Object.defineProperty(type, 'name', { value: node.name?.text ?? 'The class' });
  }

  #baseOf(node: Node): StandIn | undefined {
    const { families } = this;
    const heritage = heritageOf(node);
    if (!heritage) return undefined;
    const parents = families.parentsOf(node);
    for (const parent of parents) {
      this.#classFor(parent);
      this.#toDecorate.get(parent)?.();
    }
    if (isMapped(families.project, families.project.inlined(heritage)))
      return this.#evaluate(heritage, false) as StandIn;
    if (parents.length === 0) return class {};
    return parents.slice(0, -1).reduceRight(
      (base, mixin) => {
        const type = this.#define(mixin, base);
        this.#decorate(mixin, type);
        return type;
      },
      this.#classFor(parents.at(-1)!),
    );
  }

  #decorate(node: Node, type: StandIn): void {
    const { project } = this.families;
    const prototype = type.prototype as object;
    const apply = (owner: ts.Node, ...site: unknown[]): void => {
      const decorators = decoratorsOf(owner).toReversed();
      // A decorator of the user's may give the member its type, and any name.
      if (owner !== node && decorators.some((one) => mayDeclare(project, one))) return void api.JsonIgnore!(...site);
      for (const decorator of decorators) {
        if (isMadeFrom(project, decorator, /^JsonContract$/)) api.JsonContract!(...site);
        const name = project.applied(decorator);
        const isLenient = owner !== node || name === 'JsonConstructor' || name === 'JsonConverter';
        const args = name ? argumentsOf(decorator).map((one) => this.#evaluate(one, isLenient)) : [];
        if (name && api[name])
          ((ts.isCallExpression(decorator.expression) ? api[name](...args) : api[name]) as Callable)(...site);
      }
    };
    const keys = node.members.map(({ name }) => keyOf(name));
    for (const member of node.members) {
      const written =
        keyOf(member.name) ??
        (member.name && ts.isComputedPropertyName(member.name) ? this.#keyIn(member.name) : undefined);
      // Only a standard decorator reaches a #private member, so it stands in as the public one that it is on the wire.
      const key = written?.startsWith('#') && !keys.includes(written.slice(1)) ? written.slice(1) : written;
      const target = hasModifier(member, ts.ModifierFlags.Static) ? type : prototype;
      const half = ts.isGetAccessor(member)
        ? 'get'
        : ts.isSetAccessor(member)
          ? 'set'
          : ts.isMethodDeclaration(member) && 'value';
      const descriptor = half ? { [half]: () => undefined, configurable: true } : undefined;
      if (descriptor && key !== undefined && target === prototype && key !== 'toJSON')
        Object.defineProperty(target, key, descriptor);
      if (key !== undefined) apply(member, target, key, descriptor);
      if (ts.isFunctionLike(member))
        member.parameters.forEach((parameter, index) => apply(parameter, type, key, index));
    }
    apply(node, type);
    for (const rules of this.families.models.modelOf(node).configured.filter((one) => !project.readAtCalls.has(one)))
      api.configure!(type, this.#evaluate(rules, true));
  }

  #keyIn({ expression }: ts.ComputedPropertyName): string | undefined {
    const type = this.families.project.checker.getTypeAtLocation(expression);
    return type.isStringLiteral() ? type.value : undefined;
  }

  #namesType(type: ts.Type, depth = 0): boolean {
    const { project } = this.families;
    if (type.getProperty('~type') || type.getConstructSignatures().length > 0) return true;
    const isList = project.checker.isArrayType(type) || project.checker.isTupleType(type);
    const [call] = type.getCallSignatures();
    const inner =
      isList && project.typeArguments(type).length === 1
        ? project.typeArguments(type)[0]
        : call?.parameters.length === 0
          ? call.getReturnType()
          : undefined;
    return !!inner && depth < 8 && this.#namesType(inner, depth + 1);
  }

  /** With `isLenient`, a whole type that is unreadable becomes `SOME_TYPE`. */
  #evaluate(given: ts.Expression, isLenient: boolean): unknown {
    const { project } = this.families;
    const node = project.inlined(given);
    const type = project.checker.getTypeAtLocation(node);
    const isType = this.#namesType(type);
    const isRecursive = this.#evaluating.has(node);
    try {
      if (isRecursive) throw new Unreadable();
      this.#evaluating.add(node);
      return this.#valueOf(node, type, isLenient && !isType);
    } catch (error) {
      if (error instanceof Unreadable && isLenient && isType) return SOME_TYPE;
      throw error;
    } finally {
      if (!isRecursive) this.#evaluating.delete(node);
    }
  }

  #valueOf(node: ts.Expression, type: ts.Type, isLenient: boolean): unknown {
    const { project } = this.families;
    if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
    if (KEYWORDS.has(node.kind) || type.flags & ts.TypeFlags.Undefined) return KEYWORDS.get(node.kind);
    if (ts.isExpressionWithTypeArguments(node)) return this.#evaluate(node.expression, false);
    if (ts.isArrayLiteralExpression(node)) return node.elements.map((one) => this.#evaluate(one, isLenient));
    if (ts.isObjectLiteralExpression(node)) return this.#objectOf(node, isLenient);
    const result = resultOf(node);
    if (result && this.#namesType(type)) {
      const later = this.#evaluate(result, false);
      return () => later;
    }
    if (ts.isCallExpression(node)) return this.#resultOfCall(node, type);
    const symbol = project.symbolAt(node);
    const declaration = symbol?.valueDeclaration;
    const exported = project.exportName(symbol);
    if (exported && api[exported]) return api[exported];
    if (declaration?.getSourceFile().isDeclarationFile && Object.hasOwn(BUILT_INS, node.getText()))
      return BUILT_INS[node.getText()];
    if (declaration && ts.isClassLike(declaration) && project.classOf(type)) return this.#classFor(declaration);
    if (declaration && ts.isEnumDeclaration(declaration)) return this.#enumOf(declaration);
    if (type.getCallSignatures().length > 0 && !this.#namesType(type)) return this.#userFunction;
    throw new Unreadable();
  }

  readonly #userFunction = (_: unknown): never => {
    this.#calledUnreadable = true;
    throw new Unreadable();
  };

  #enumOf({ members }: ts.EnumDeclaration): object {
    const entries = members.map((member) => [
      keyOf(member.name),
      this.families.project.checker.getConstantValue(member),
    ]);
    if (entries.flat().includes(undefined)) throw new Unreadable();
    return Object.fromEntries(entries) as object;
  }

  #objectOf(node: ts.ObjectLiteralExpression, isLenient: boolean): object {
    const entries = [...optionsIn(this.families.project, node)].map(([key, value]) => {
      if (key === OPAQUE) throw new Unreadable();
      // A method stands for its whole object.
      return [key, value === node ? this.#userFunction : this.#evaluate(value, isLenient)] as const;
    });
    const object = Object.fromEntries(entries);
    if (object.type === SOME_TYPE && object.flatten) return { ignore: true };
    return object;
  }

  #resultOfCall(node: ts.CallExpression, type: ts.Type): unknown {
    const name = this.families.project.applied(node);
    if (!name || !api[name] || !(type.getProperty('~type') ?? isMapped(this.families.project, node)))
      throw new Unreadable();
    const args = node.arguments.map((one) => this.#evaluate(one, false));
    // A stand-in holds no signal.
    const built = name === 'signalOf' ? args[0] : api[name](...args);
    const owner = this.#decorating;
    if (owner && CHECKED_LATE.includes(name)) cached(this.#lateTypes, owner, () => []).push(built as classwire.TypeRef);
    return built;
  }
}
