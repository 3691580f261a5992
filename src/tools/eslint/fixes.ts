// The edits that declare a member's type.
import ts from 'typescript';
import { type Code, call, declarationOf, literalText } from './declaration.js';
import type { Fault } from './faults.js';
import { emittedName, emittedNamesIn } from './load-time.js';
import { type Model, constructorOf, isSettled } from './members.js';
import type { Models } from './models.js';
import { argumentsOf, decoratorsOf } from './project.js';
import { type Risk, riskOfClass, riskOfImport, riskOfRules } from './risks.js';
import { type Edit, type Need, type Scope, insert } from './scope.js';
import { keyOf, propertyArguments } from './stated.js';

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

/** All that a fix changes in its file. `needs` may have those of other fixes too. */
export function editsOf(models: Models, scope: Scope, { edits }: Fix, needs: ReadonlySet<Need>): Edit[] {
  const isNew = (edit: Edit): boolean =>
    !edits.some(({ range, text }) => range[0] === edit.range[0] && text === edit.text);
  return [...scope.imports(needs), ...edits, ...keepingMetadata(models, scope, needs).filter(isNew)];
}

/** Makes one fix. A name that the file lacks spoils it. */
export class Fixer {
  readonly #edits: Edit[] = [];
  readonly #needs: Need[] = [];
  #risk?: Risk;
  #isSpoilt = false;

  constructor(
    readonly models: Models,
    readonly scope: Scope,
    readonly model: Model,
  ) {}

  #print(code: Code | undefined): string {
    const printed = code && this.scope.print(code, this.model.node);
    this.#isSpoilt ||= !printed;
    this.#needs.push(...(printed?.needs ?? []));
    for (const { valueDeclaration } of printed?.needs.some((need) => typeof need !== 'string') ? printed.later : [])
      this.#risk ??= riskOfImport(this.models, this.scope.file, this.scope.loadedBy(valueDeclaration!.getSourceFile()));
    return printed ? `${printed.later.length > 0 ? '() => ' : ''}${printed.text}` : '';
  }

  /** Once it is decorated, an annotation is emitted as a value, and a class that comes later would be used too early. */
  #keepFromMetadata(annotation: ts.TypeNode | undefined): void {
    const { project } = this.models;
    const reference = emittedName(project, annotation);
    const symbol = reference && project.symbolAt(reference.typeName);
    if (!symbol) return;
    const [imported] = project.routeOf(project.checker.getSymbolAtLocation(reference.typeName));
    const isUnmarked = imported && ts.isImportSpecifier(imported) && !ts.isTypeOnlyImportDeclaration(imported);
    // Under isolatedModules, the compiler must be told that there is no value to emit.
    if (isUnmarked && !(symbol.flags & ts.SymbolFlags.Value)) this.#needs.push(imported);
    const isOther = symbol.flags & ts.SymbolFlags.Class && symbol.valueDeclaration !== this.model.node;
    if (isOther && this.scope.isLater(symbol, this.model.node)) this.#edits.push(unemitted(reference));
  }

  #decorate(node: ts.HasDecorators & ts.Node, name: string, args: string): string {
    const advice = `@${this.#print([{ export: name }])}(${args})`;
    const last = decoratorsOf(node).at(-1);
    const indent = /[ \t]*$/.exec(node.getSourceFile().text.slice(node.pos, node.getStart()))![0];
    if (ts.isClassLike(node)) this.#edits.push(insert((last ?? node).getStart(), `${advice}\n${indent}`));
    else this.#edits.push(last ? insert(last.end, ` ${advice}`) : insert(node.getStart(), `${advice} `));
    this.#isSpoilt ||= this.models.project.isLegacy && ts.isClassExpression(this.model.node);
    return advice;
  }

  /** Adds the type to a `@JsonProperty` that has none. */
  #complete(decorator: ts.Decorator, type: string): string {
    const [first] = argumentsOf(decorator);
    if (!ts.isCallExpression(decorator.expression)) this.#edits.push(insert(decorator.end, `(${type})`));
    else if (!first) this.#edits.push(insert(decorator.end - 1, type));
    else if (propertyArguments(this.models.project, decorator).get('name') === first)
      this.#edits.push(insert(first.end, `, ${type}`));
    else if (ts.isObjectLiteralExpression(first)) this.#edits.push(insert(first.getStart() + 1, ` type: ${type},`));
    else this.#edits.push(insert(first.getStart(), '{ ...'), insert(first.end, `, type: ${type} }`));
    return `the type ${type}`;
  }

  #listArguments(): string {
    const { model, models } = this;
    const { members } = model;
    const entries = constructorOf(model.node)!.parameters.map((parameter) => {
      const member = members.find(({ key }) => key === keyOf(parameter.name));
      // An argument that is no member, such as a service, cannot come from JSON.
      this.#isSpoilt ||= !member || !!parameter.dotDotDotToken;
      if (!member) return '';
      const { code, isOpen, risk } = declarationOf(models, member.type);
      if (member.rules.has('type') || isOpen) return literalText(member.key);
      this.#risk ??= risk;
      this.#keepFromMetadata(parameter.type);
      return `[${literalText(member.key)}, ${this.#print(code)}]`;
    });
    this.#isSpoilt ||= model.own.has('constructorMembers') || model.rules.has('create');
    return this.#decorate(model.node, 'JsonConstructor', entries.join(', '));
  }

  #declare({ member: { node, rules, argument }, code, kind }: Fault): string {
    const declared = rules.get('type');
    const isHere = (part: ts.Node): boolean => !!ts.findAncestor(part, (one) => one === this.model.node);
    if (declared && kind !== 'loose') {
      // What the user declared stays as it is, with its formats and limits.
      this.#isSpoilt ||= kind !== 'null' || !isHere(declared);
      const text = this.#print(call('nullable', [declared.getText()]));
      this.#edits.push({ range: [declared.getStart(), declared.end], text });
      return `the type ${text}`;
    }
    if (ts.isParameter(node) && !argument) return this.#listArguments();
    const type = this.#print(code);
    if (ts.isParameter(node)) {
      this.#isSpoilt ||= !isHere(argument!.node);
      this.#edits.push(insert(argument!.node.getStart(), '['), insert(argument!.node.end, `, ${type}]`));
      return `[${argument!.node.getText()}, ${type}]`;
    }
    this.#isSpoilt ||=
      !this.models.project.isLegacy && !!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient);
    const property = decoratorsOf(node).find((one) => this.models.project.applied(one) === 'JsonProperty');
    this.#keepFromMetadata(node.type);
    return property ? this.#complete(property, type) : this.#decorate(node, 'JsonProperty', type);
  }

  fix(fault: Fault): Fix | undefined {
    const advice = this.#declare(fault);
    const risk =
      this.#risk ??
      (fault.kind === 'null' && fault.member.rules.has('type')
        ? undefined
        : (fault.risk ?? riskOfRules(this.models, this.model.node)));
    return this.#isSpoilt ? undefined : { advice, edits: this.#edits, needs: this.#needs, risk };
  }
}
