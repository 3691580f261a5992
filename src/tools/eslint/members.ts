// A class's members as the engine will find them.
import ts from 'typescript';
import { type Project, decoratorsOf, forEachNode, hasModifier } from './project.js';
import {
  type Argument,
  FOREIGN,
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
export function assignedIn(constructor: ts.ConstructorDeclaration | undefined, key: string): ts.Expression | undefined {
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
  #candidates?: Member[];

  constructor(
    readonly project: Project,
    readonly node: ts.ClassLikeDeclaration,
    /** The rules of each `configure` call for it. */
    readonly configured: readonly ts.Expression[],
    readonly base: Model | undefined,
  ) {
    this.own = new Map([...statedOn(project, node), ...configured.flatMap((one) => [...optionsIn(project, one)])]);
    this.rules = new Map([...(base?.rules ?? []), ...this.own]);
  }

  get name(): string {
    return this.node.name?.text ?? 'The class';
  }

  /** Whether something other than its members decides its form. */
  get isOpaque(): boolean {
    return this.rules.has('converter') || this.rules.has(FOREIGN) || this.hasUnreadRules;
  }

  get hasUnreadRules(): boolean {
    const { project, rules } = this;
    return rules.has(OPAQUE) || optionsIn(project, rules.get('properties')).has(OPAQUE);
  }

  /** Whether an undecorated field is no member. */
  get isAllowList(): boolean {
    return this.rules.has('contract') || textOf(this.rules.get('members')) === 'decorated';
  }

  /** What `configure` says of each member. Calls add up. */
  get #configuredMembers(): [key: string, rules: ts.Expression][] {
    const { project } = this;
    return this.configured.flatMap((rules) => [...optionsIn(project, optionsIn(project, rules).get('properties'))]);
  }

  /** The names of all the rules on the class and on its members. */
  get ruleNames(): string[] {
    const configured = this.#configuredMembers.map(([, rules]) => rules);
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

  /** A computed name counts where it is a constant text. */
  #keyOf({ name }: MemberNode): string | undefined {
    const type = ts.isComputedPropertyName(name) && this.project.checker.getTypeAtLocation(name.expression);
    return type && type.isStringLiteral() ? type.value : keyOf(name);
  }

  /** With those that it inherits. */
  rulesOf(key: string): Stated {
    const { project, node, own } = this;
    const configured = this.#configuredMembers.flatMap(([other, rules]) => (other === key ? rules : []));
    const argument = own.has('constructorMembers') ? this.#argument(key) : undefined;
    const rules = new Map([
      ...(this.base?.rulesOf(key) ?? []),
      ...memberNodes(node).flatMap((one) => (this.#keyOf(one) === key ? [...statedOn(project, one)] : [])),
      ...configured.flatMap((one) => [...optionsIn(project, one)]),
    ]);
    const listed = configured.at(-1) ?? argument?.node;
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

  #candidate(node: MemberNode, key: string): Member {
    const rules = this.rulesOf(key);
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

  /**
   * The fields, accessors and parameter properties that the class itself declares, members or not. Of a getter and a
   * setter, the decorated one stands for both.
   */
  get candidates(): Member[] {
    if (this.#candidates) return this.#candidates;
    const nodes = new Map<string, MemberNode>();
    for (const node of memberNodes(this.node)) {
      const key = this.#keyOf(node);
      if (key !== undefined && (!nodes.has(key) || decoratorsOf(node).length > 0)) nodes.set(key, node);
    }
    return (this.#candidates = [...nodes].map(([key, node]) => this.#candidate(node, key)));
  }

  /** Those of them that are read or written. */
  get members(): Member[] {
    return this.candidates.filter(
      ({ node, rules }) =>
        !ts.isComputedPropertyName(node.name) &&
        !isTrue(rules.get('ignore')) &&
        (rules.size > 0 || (isOwnField(node) && !this.isAllowList)),
    );
  }

  /** What the class itself declares for a key. A list of arguments names a `#private` member without its `#`. */
  findOwn(key: string): Member | undefined {
    const named = [key, `#${key}`].flatMap((name) => this.candidates.filter((one) => one.key === name));
    return named.find(hasOurRules) ?? named.at(0);
  }

  /** The nearest declaration of a key, here or in an ancestor. */
  find(key: string): Member | undefined {
    return this.findOwn(key) ?? this.base?.find(key);
  }
}

/** Whether it is an enumerable property of an instance, which needs no decorator outside a contract. */
export const isOwnField = (node: MemberNode): boolean =>
  !ts.isAccessor(node) &&
  !ts.isAutoAccessorPropertyDeclaration(node) &&
  !ts.isPrivateIdentifier(node.name) &&
  !hasModifier(node, ts.ModifierFlags.Ambient);

export const isPublic = (node: MemberNode): boolean =>
  !ts.isPrivateIdentifier(node.name) && !hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier);

const halvesOf = ({ node }: Member): ts.AccessorDeclaration[] =>
  (ts.isClassLike(node.parent) ? node.parent.members.filter(ts.isAccessor) : []).filter(
    ({ name }) => name.getText() === node.name.getText(),
  );

export const getterOf = (member: Member): ts.GetAccessorDeclaration | undefined =>
  halvesOf(member).find(ts.isGetAccessor);
export const setterOf = (member: Member): ts.SetAccessorDeclaration | undefined =>
  halvesOf(member).find(ts.isSetAccessor);

/** Each `key` of a `this.key` in some code. */
export function ownKeysIn(code: ts.Node): string[] {
  const keys: string[] = [];
  forEachNode(code, (part) => {
    if (ts.isPropertyAccessExpression(part) && part.expression.kind === ts.SyntaxKind.ThisKeyword)
      keys.push(part.name.text);
  });
  return keys;
}

/** Whether a decorator of classwire's, or `configure`, says something of it. */
export const hasOurRules = ({ rules }: Pick<Member, 'rules'>): boolean => rules.size > Number(rules.has(FOREIGN));

/** Whether a converter, or a rule that cannot be read, takes care of the member. */
export const isSettled = ({ rules }: Member): boolean =>
  rules.has('converter') || rules.has('extensionData') || rules.has(OPAQUE) || rules.has(FOREIGN);
