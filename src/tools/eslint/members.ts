// A class's members as the engine will find them.
import ts from 'typescript';
import { type Project, decoratorsOf, forEachNode } from './project.js';
import {
  type Argument,
  OPAQUE,
  type Stated,
  constructorArguments,
  isTrue,
  keyOf,
  optionsIn,
  statedOn,
  textOf,
} from './stated.js';

export type MemberNode = ts.PropertyDeclaration | ts.AccessorDeclaration | ts.ParameterDeclaration;

export interface Member {
  readonly node: MemberNode;
  readonly key: string;
  readonly type: ts.Type;
  /** With those that it inherits. */
  readonly rules: Stated;
  /** What a new instance holds. */
  readonly initial?: ts.Expression;
  /** Its entry in `@JsonConstructor`. */
  readonly argument?: Argument;
  /** The annotations that `emitDecoratorMetadata` would record for it. */
  readonly emitted: readonly ts.TypeNode[];
}

export const constructorOf = (node: ts.ClassLikeDeclaration): ts.ConstructorDeclaration | undefined =>
  node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);

function memberNodes(node: ts.ClassLikeDeclaration): MemberNode[] {
  const parameters = constructorOf(node)?.parameters.filter((one) =>
    ts.isParameterPropertyDeclaration(one, one.parent),
  );
  const members = node.members.filter((one) => ts.isPropertyDeclaration(one) || ts.isAccessor(one));
  const absent = ts.ModifierFlags.Static | ts.ModifierFlags.Abstract;
  return [...members, ...(parameters ?? [])].filter((one) => !(ts.getCombinedModifierFlags(one) & absent));
}

/** What the constructor's own statements assign to `this[key]`. */
function assignedIn(constructor: ts.ConstructorDeclaration | undefined, key: string): ts.Expression | undefined {
  return constructor?.body?.statements
    .filter(ts.isExpressionStatement)
    .map(({ expression }) => expression)
    .filter(ts.isBinaryExpression)
    .findLast(
      ({ left, operatorToken }) =>
        operatorToken.kind === ts.SyntaxKind.EqualsToken &&
        ts.isPropertyAccessExpression(left) &&
        left.expression.kind === ts.SyntaxKind.ThisKeyword &&
        left.name.text === key,
    )?.right;
}

/** One class, with the rules that it states and those that it inherits. */
export class Model {
  readonly own: Stated;
  readonly rules: Stated;

  constructor(
    readonly project: Project,
    readonly node: ts.ClassLikeDeclaration,
    configured: Stated | undefined,
    readonly base: Model | undefined,
  ) {
    this.own = new Map([...statedOn(project, node), ...(configured ?? [])]);
    this.rules = new Map([...(base?.rules ?? []), ...this.own]);
  }

  get name(): string {
    return this.node.name?.text ?? 'The class';
  }

  /** Whether something other than its members decides its form. */
  get isOpaque(): boolean {
    const { project, rules } = this;
    return rules.has('converter') || rules.has(OPAQUE) || optionsIn(project, rules.get('properties')).has(OPAQUE);
  }

  /** The names of all the rules on the class and on its members. */
  get ruleNames(): string[] {
    const configured = [...optionsIn(this.project, this.own.get('properties')).values()];
    const stated = [
      this.own,
      ...this.node.members.map((member) => statedOn(this.project, member)),
      ...configured.map((rules) => optionsIn(this.project, rules)),
    ];
    return [...stated.flatMap((rules) => [...rules.keys()]), ...(this.base?.ruleNames ?? [])];
  }

  get arguments(): Argument[] {
    const stated = this.rules.get('constructorMembers');
    return stated ? constructorArguments(this.project, stated) : [];
  }

  #argument(key: string): Argument | undefined {
    return this.arguments.find((one) => one.key === key || `#${one.key}` === key);
  }

  #rulesOf(key: string): Stated {
    const { project, node, own } = this;
    const configured = optionsIn(project, own.get('properties')).get(key);
    const argument = own.has('constructorMembers') ? this.#argument(key) : undefined;
    const rules = new Map([
      ...((this.base && this.base.#rulesOf(key)) ?? []),
      ...memberNodes(node).flatMap((one) => (keyOf(one.name) === key ? [...statedOn(project, one)] : [])),
      ...optionsIn(project, configured),
    ]);
    const listed = configured ?? argument?.node;
    if (listed) rules.set('listed', listed);
    return argument?.type ? rules.set('type', argument.type) : rules;
  }

  /** What an expression gives when the constructor has no arguments, if the source shows that. */
  #withoutArguments(given: ts.Expression): ts.Expression | undefined {
    const parameterAt = (part: ts.Node): ts.ParameterDeclaration | undefined =>
      ts.isIdentifier(part)
        ? ts.findAncestor(this.project.symbolAt(part)?.valueDeclaration, ts.isParameter)
        : undefined;
    const node = this.project.inlined(given);
    let usesArguments = false;
    forEachNode(
      node,
      (part) => (usesArguments ||= parameterAt(part)?.parent === constructorOf(this.node) && !!parameterAt(part)),
    );
    if (!usesArguments || ts.isNewExpression(node)) return node;
    const parameter = parameterAt(node);
    const isFallback = ts.isBinaryExpression(node) && /^(\?\?|\|\|)$/.test(node.operatorToken.getText());
    const fallback = isFallback ? node.right : parameter && ts.isIdentifier(parameter.name) && parameter.initializer;
    return fallback ? this.#withoutArguments(fallback) : undefined;
  }

  #initialOf(node: MemberNode, key: string): ts.Expression | undefined {
    const given = assignedIn(constructorOf(this.node), key) ?? (ts.isAccessor(node) ? undefined : node.initializer);
    return given && this.#withoutArguments(given);
  }

  #member(node: MemberNode, key: string): Member | undefined {
    const rules = this.#rulesOf(key);
    const isField =
      !ts.isAccessor(node) && !ts.isAutoAccessorPropertyDeclaration(node) && !ts.isPrivateIdentifier(node.name);
    const isAmbient = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient;
    const counts = rules.size > 0 || (isField && !isAmbient && textOf(this.rules.get('members')) !== 'decorated');
    if (!counts || isTrue(rules.get('ignore'))) return undefined;

    const argument = this.#argument(key);
    const position =
      argument && this.own.has('constructorMembers')
        ? this.arguments.findIndex((one) => one.node === argument.node)
        : -1;
    const parameter = decoratorsOf(this.node).length > 0 ? constructorOf(this.node)?.parameters[position] : undefined;
    const annotated = ts.isSetAccessor(node) ? node.parameters[0] : node;
    const isDecorated = !ts.isParameter(node) && decoratorsOf(node).length > 0;
    return {
      node,
      key,
      rules,
      argument,
      type: this.project.checker.getTypeAtLocation(node.name),
      initial: argument ? undefined : this.#initialOf(node, key),
      emitted: [isDecorated && annotated?.type, parameter?.type].filter((type) => !!type),
    };
  }

  /** Those that the class itself declares. Of a getter and a setter, the decorated one stands for both. */
  get members(): Member[] {
    const nodes = new Map<string, MemberNode>();
    for (const node of memberNodes(this.node)) {
      const key = keyOf(node.name);
      if (key !== undefined && (!nodes.has(key) || decoratorsOf(node).length > 0)) nodes.set(key, node);
    }
    return [...nodes].flatMap(([key, node]) => this.#member(node, key) ?? []);
  }
}

/** Whether a converter, or a rule that cannot be read, takes care of the member. */
export const isSettled = ({ rules }: Member): boolean =>
  rules.has('converter') || rules.has('extensionData') || rules.has(OPAQUE);
