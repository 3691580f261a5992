// The edits that make a class a contract.
import ts from 'typescript';
import { type Declaration, call, object } from '../declaration.js';
import { type Fix, Fixer } from '../fixes.js';
import { type Member, type Model } from '../members.js';
import { isInside } from '../project.js';
import { type Risk, exposing, riskOfRules } from '../risks.js';
import { Scope, insert } from '../scope.js';
import { converterOf, declaredFor } from './declared.js';
import type { Families } from './families.js';
import { type MemberFault, contractDeclaration } from './member-faults.js';

export class ContractFixer extends Fixer {
  #hasListed = false;

  constructor(
    readonly families: Families,
    scope: Scope,
    model: Model,
  ) {
    super(families.models, scope, model);
  }

  protected override declarationFor(member: Member): Declaration | undefined {
    return declaredFor(this.models.project, member) ? undefined : contractDeclaration(this.models, member);
  }

  /** Several parameter properties share one list. */
  protected override listArguments(): string {
    const advice = this.#hasListed ? '' : super.listArguments();
    this.#hasListed = true;
    return advice;
  }

  /** A contract never consults `toJSON`, and neither do the contracts that a base lends its members to. */
  get #riskToToJson(): Risk | undefined {
    return this.families.feedsContract(this.model.node) ? undefined : riskOfRules(this.models, this.model.node);
  }

  #declareAnnotation(member: Member): string {
    const { code, risk } = contractDeclaration(this.models, member);
    this.risk ??= risk;
    return this.declare(member, code);
  }

  /** Whether this class's decorators or `configure` calls state it, and not a base's. */
  #isOwn(rule: ts.Node): boolean {
    return [this.model.node, ...this.model.configured].some((place) => isInside(rule, place));
  }

  /** Whether the base declares just what this fix would for the base's annotation, and so no format or limit. */
  #inheritsPlainType({ key, rules }: Member): boolean {
    const { models, model } = this;
    const [base, inherited] = (model.base && this.families.find(model.base.node, key)) ?? [];
    const code = inherited && contractDeclaration(models, inherited).code;
    const printed = code && new Scope(models.project, base!.node.getSourceFile()).print(code, base!.node);
    const bare = (text: string | undefined): string | undefined => text?.replace(/^\(\) =>|[\s,'"]/g, '');
    return !!printed && bare(printed.text) === bare(rules.get('type')?.getText());
  }

  #widen(member: Member, builders: readonly string[]): string {
    const [type, converter] = [member.rules.get('type'), converterOf(member)];
    // What a converter does with null is for its author to say, and `signalOf` has to stay outermost.
    this.isSpoilt ||=
      (!!converter && builders.includes('nullable')) || !!declaredFor(this.models.project, member)?.isSignal;
    const stated = type ?? converter;
    this.isSpoilt ||= !stated || stated.getSourceFile() !== this.scope.file;
    if (type && this.#isOwn(type)) return this.wrap(type, ...builders);
    return this.declare(
      member,
      builders.reduceRight((code, name) => call(name, code), [stated?.getText() ?? ''] as ReturnType<typeof call>),
    );
  }

  #replace(member: Member): string {
    const type = member.rules.get('type');
    const { code, risk } = contractDeclaration(this.models, member);
    const isOwn = !!type && this.#isOwn(type);
    const losesNothing = !isOwn && this.#inheritsPlainType(member);
    this.risk ??=
      risk ?? (losesNothing ? undefined : 'replace its declared type, with any format or limit that this has.');
    this.isSpoilt ||= member.rules.has('converter') || !type;
    if (!isOwn) return this.declare(member, code);
    this.isSpoilt ||= type.getSourceFile() !== this.scope.file || ts.isShorthandPropertyAssignment(type.parent);
    const text = this.print(code);
    this.edit({ range: [type.getStart(), type.end], text });
    return `the type ${text}`;
  }

  #mend(member: Member, fault: MemberFault): string {
    switch (fault.kind) {
      case 'undecorated':
        this.risk = exposing(member);
        return this.#declareAnnotation(member);
      case 'untyped':
        return this.#declareAnnotation(member);
      case 'hidden':
        return this.decorate(member.node, 'JsonIgnore');
      case 'absent':
        return this.#widen(member, fault.builders);
      case 'mismatch':
        return this.#replace(member);
      case 'early': {
        const type = member.rules.get('type');
        this.isSpoilt ||= !type || member.rules.has('converter') || !isInside(type, this.model.node);
        if (type) this.edit(insert(type.getStart(), '() => '));
        return `the type () => ${type?.getText()}`;
      }
      case 'unfit':
        this.isSpoilt = true;
        return '';
    }
  }

  fixMember(member: Member, fault: MemberFault): Fix | undefined {
    const advice = this.#mend(member, fault);
    return this.finish(advice, fault.kind === 'untyped' ? this.#riskToToJson : undefined);
  }

  override fixArguments(): Fix | undefined {
    return this.finish(this.listArguments(), this.#riskToToJson);
  }

  /** An inherited field cannot be decorated without being declared again, which would undo its initial value. */
  fixInherited(members: readonly Member[]): Fix | undefined {
    const { node } = this.model;
    const entries = members.map((member) => {
      const { code, risk } = contractDeclaration(this.models, member);
      this.risk ??= risk;
      this.isSpoilt ||= !code;
      return [member.key, ['{ type: ', this.print(code), ' }']] as const;
    });
    this.isSpoilt ||= !ts.isClassDeclaration(node) || !node.name;
    const [text] = this.name(call('configure', [node.name?.text ?? ''], object([['properties', object(entries)]])));
    this.edit(insert(node.end, `${this.scope.breakAt(node.getStart())}${text};`));
    return this.finish(text);
  }

  /** One fix with all the others, so that a private field is declared before it would stop being a member. */
  convert(
    faults: readonly (readonly [Member, MemberFault])[],
    needsList: boolean,
    mark: boolean,
    risk?: Risk,
  ): Fix | undefined {
    const advice = mark ? this.decorate(this.model.node, 'JsonContract', '') : 'the types of its members';
    if (needsList) this.listArguments();
    for (const [member, fault] of faults) this.#mend(member, fault);
    return this.finish(advice, risk);
  }
}
