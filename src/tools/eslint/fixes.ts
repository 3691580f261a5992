// The edits that declare a member's type.
import ts from 'typescript';
import { memberFor, parametersOf } from './constructors.js';
import { type Code, type Declaration, call, declarationOf, literalText } from './declaration.js';
import type { Fault } from './faults.js';
import { riskOfForeign } from './foreign.js';
import { emittedName, emittedNamesIn } from './load-time.js';
import {
  type Member,
  type MemberNode,
  type Model,
  constructorOf,
  hasOurRules,
  isOwnField,
  isSettled,
} from './members.js';
import type { Models } from './models.js';
import { argumentsOf, decoratorsOf, hasModifier, isInside } from './project.js';
import { type Risk, exposing, riskOfClass, riskOfImport, riskOfRules } from './risks.js';
import { type Edit, type Need, type Scope, insert } from './scope.js';
import { isTrue, propertyArguments } from './stated.js';

export interface Fix {
  /** What to write, for the message. */
  readonly advice: string;
  readonly edits: readonly Edit[];
  readonly needs: readonly Need[];
  readonly risk?: Risk;
}

/** The compiler emits `Object` for an intersection. */
const unemitted = (reference: ts.TypeNode): Edit => insert(reference.end, ' & {}');

/**
 * An import that loses the word `type` also brings its classes into the metadata of all that is decorated already. That is
 * left to happen only for a member that could safely be declared as its class, and if the class exists by then.
 */
function keepingMetadata(models: Models, scope: Scope, needs: ReadonlySet<Need>): Edit[] {
  const { project } = models;
  if (!project.emitsMetadata || [...needs].every((need) => typeof need === 'string')) return [];
  const members = models.in(scope.file).flatMap((model) => (model.isOpaque ? [] : model.members));
  return emittedNamesIn(project, scope.file).flatMap((reference) => {
    const { typeName } = reference;
    const local = project.checker.getSymbolAtLocation(typeName.getFirstToken() ?? typeName);
    const symbol = project.symbolAt(typeName);
    const isTurned = local?.declarations?.some((one) => needs.has(one as Need));
    if (!isTurned || !symbol || !(symbol.flags & ts.SymbolFlags.Class)) return [];
    const isMember = members.some(
      (member) => !isSettled(member) && member.emitted.some((one) => emittedName(project, one) === reference),
    );
    const isHarmless = isMember && !riskOfClass(models, project.checker.getTypeFromTypeNode(reference));
    return isHarmless && !scope.isLater(symbol, reference) ? [] : unemitted(reference);
  });
}

const isSameEdit = (one: Edit, other: Edit): boolean => one.range[0] === other.range[0] && one.text === other.text;

/** All that a fix changes in its file. `needs` may have those of other fixes too. */
export function editsOf(models: Models, scope: Scope, { edits }: Fix, needs: ReadonlySet<Need>): Edit[] {
  const isNew = (edit: Edit): boolean => !edits.some((other) => isSameEdit(edit, other));
  return [...scope.imports(needs), ...edits, ...keepingMetadata(models, scope, needs).filter(isNew)];
}

/** Makes one fix, from any number of edits to one class. A name that the file lacks spoils it. */
export class Fixer {
  readonly #edits: Edit[] = [];
  readonly #needs: Need[] = [];
  protected risk?: Risk;
  protected isSpoilt = false;

  constructor(
    readonly models: Models,
    readonly scope: Scope,
    readonly model: Model,
  ) {}

  protected edit(...edits: Edit[]): void {
    // A parameter's annotation may be reached both as a member's and as the constructor's.
    this.#edits.push(...edits.filter((edit) => !this.#edits.some((other) => isSameEdit(edit, other))));
  }

  /** The text of some code, and whether it names a class that does not exist yet. */
  protected name(code: Code | undefined): [text: string, isLater: boolean] {
    const printed = code && this.scope.print(code, this.model.node);
    this.isSpoilt ||= !printed;
    this.#needs.push(...(printed?.needs ?? []));
    for (const { valueDeclaration } of printed?.needs.some((need) => typeof need !== 'string') ? printed.later : [])
      this.risk ??= riskOfImport(this.models, this.scope.file, this.scope.loadedBy(valueDeclaration!.getSourceFile()));
    return [printed?.text ?? '', !!printed?.later.length];
  }

  protected print(code: Code | undefined): string {
    const [text, isLater] = this.name(code);
    return isLater ? `() => ${text}` : text;
  }

  /** Once it is decorated, an annotation is emitted as a value, and a class that comes later would be used too early. */
  protected keepFromMetadata(annotation: ts.TypeNode | undefined): void {
    const { project } = this.models;
    const reference = emittedName(project, annotation);
    const symbol = reference && project.symbolAt(reference.typeName);
    if (!symbol) return;
    const [imported] = project.routeOf(project.checker.getSymbolAtLocation(reference.typeName));
    const isUnmarked = imported && ts.isImportSpecifier(imported) && !ts.isTypeOnlyImportDeclaration(imported);
    // Under isolatedModules, the compiler must be told that there is no value to emit.
    if (isUnmarked && !(symbol.flags & ts.SymbolFlags.Value)) this.#needs.push(imported);
    const isOther = symbol.flags & ts.SymbolFlags.Class && symbol.valueDeclaration !== this.model.node;
    if (isOther && this.scope.isLater(symbol, this.model.node)) this.edit(unemitted(reference));
  }

  /** `args` is undefined for a decorator with no `()`. */
  protected decorate(node: ts.ClassLikeDeclaration | MemberNode, name: string, args?: string): string {
    const { scope } = this;
    const { isLegacy } = this.models.project;
    const advice = `@${this.print([{ export: name }])}${args === undefined ? '' : `(${args})`}`;
    const last = decoratorsOf(node).at(-1);
    this.isSpoilt ||= isLegacy && ts.isClassExpression(this.model.node);
    if (ts.isClassLike(node)) {
      const start = (last ?? node).getStart();
      this.edit(insert(start, advice + scope.breakAt(start)));
      for (const { type } of constructorOf(node)?.parameters ?? []) this.keepFromMetadata(type);
      return advice;
    }
    this.isSpoilt ||= ts.isParameter(node) || (!isLegacy && hasModifier(node, ts.ModifierFlags.Ambient));
    this.keepFromMetadata(ts.isSetAccessor(node) ? node.parameters[0].type : node.type);
    const tokens = node
      .getChildren()
      .flatMap((one) => (one.kind === ts.SyntaxKind.SyntaxList ? one.getChildren() : one));
    const start = last ? tokens.find(({ pos }) => pos >= last.end)!.getStart() : node.getStart();
    const endsLine = !!last && scope.file.text.slice(last.end, start).includes('\n');
    this.edit(insert(start, advice + (endsLine ? scope.breakAt(start) : ' ')));
    return advice;
  }

  /** Adds the type to a `@JsonProperty` that has none. */
  #complete(decorator: ts.Decorator, type: string): string {
    const [first] = argumentsOf(decorator);
    if (!ts.isCallExpression(decorator.expression)) this.edit(insert(decorator.end, `(${type})`));
    else if (!first) this.edit(insert(decorator.end - 1, type));
    else if (propertyArguments(this.models.project, decorator).get('name') === first)
      this.edit(insert(first.end, `, ${type}`));
    else if (ts.isObjectLiteralExpression(first)) this.edit(insert(first.getStart() + 1, ` type: ${type},`));
    else this.edit(insert(first.getStart(), '{ ...'), insert(first.end, `, type: ${type} }`));
    return `the type ${type}`;
  }

  /** What to declare for an argument of the constructor. */
  protected declarationFor(member: Member): Declaration | undefined {
    const declaration = declarationOf(this.models, member.type);
    return member.rules.has('type') || declaration.isOpen ? undefined : declaration;
  }

  /** Adds a `@JsonConstructor` that names the member of each parameter. */
  protected listArguments(): string {
    const { model } = this;
    const entries = parametersOf(model).map((parameter) => {
      const member = memberFor(model, parameter);
      // An argument that is no member, such as a service, cannot come from JSON.
      this.isSpoilt ||= !member || isTrue(member.rules.get('ignore'));
      if (!member) return '';
      const key = literalText(member.key.replace(/^#/, ''));
      if (!hasOurRules(member) && (model.isAllowList || !isOwnField(member.node))) this.risk ??= exposing(member);
      const declaration = this.declarationFor(member);
      this.risk ??= declaration?.risk;
      return declaration ? `[${key}, ${this.print(declaration.code)}]` : key;
    });
    this.isSpoilt ||= model.own.has('constructorMembers') || model.rules.has('create');
    this.isSpoilt ||= new Set(entries).size < entries.length;
    return this.decorate(model.node, 'JsonConstructor', entries.join(', '));
  }

  /** Gives a member that has no type of its own this one. */
  protected declare(member: Member, code: Code | undefined): string {
    const { node, key } = member;
    const { project } = this.models;
    const argument = this.model.own.has('constructorMembers') ? member.argument : undefined;
    if (ts.isParameter(node) && !argument) return this.listArguments();
    const type = this.print(code);
    this.risk ??= riskOfForeign(project, node);
    if (ts.isParameter(node)) {
      this.isSpoilt ||= !isInside(argument!.node, this.model.node) || !!argument!.type;
      this.edit(insert(argument!.node.getStart(), '['), insert(argument!.node.end, `, ${type}]`));
      return `[${literalText(key)}, ${type}]`;
    }
    const property = decoratorsOf(node).find((one) => project.applied(one) === 'JsonProperty');
    if (!property) return this.decorate(node, 'JsonProperty', type);
    this.keepFromMetadata(node.type);
    return this.#complete(property, type);
  }

  /** What the user declared stays as it is, with its formats and limits. */
  protected wrap(declared: ts.Expression, ...builders: string[]): string {
    const text = this.print(builders.reduceRight<Code>((code, name) => call(name, code), [declared.getText()]));
    const isShorthand = ts.isShorthandPropertyAssignment(declared.parent);
    this.edit({
      range: [declared.getStart(), declared.end],
      text: isShorthand ? `${declared.getText()}: ${text}` : text,
    });
    return `the type ${text}`;
  }

  protected finish(advice: string, risk?: Risk): Fix | undefined {
    return this.isSpoilt ? undefined : { advice, edits: this.#edits, needs: this.#needs, risk: this.risk ?? risk };
  }

  fixArguments(): Fix | undefined {
    return this.finish(this.listArguments(), riskOfRules(this.models, this.model.node));
  }

  fix({ member, code, kind, risk }: Fault): Fix | undefined {
    const declared = member.rules.get('type');
    if (!declared || kind === 'loose')
      return this.finish(this.declare(member, code), risk ?? riskOfRules(this.models, this.model.node));
    return kind === 'null' && isInside(declared, this.model.node)
      ? this.finish(this.wrap(declared, 'nullable'))
      : undefined;
  }
}
