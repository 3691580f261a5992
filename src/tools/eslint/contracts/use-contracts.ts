import type { Rule } from 'eslint';
import ts from 'typescript';
import { cached } from '../../../common/objects.js';
import type { Fix } from '../fixes.js';
import { type Member, type Model, hasOurRules, isOwnField } from '../members.js';
import type { Models } from '../models.js';
import { type Risk, nameOf, riskOfRules } from '../risks.js';
import { type Report, adviceOf, offering, typedRule } from '../rule.js';
import type { Scope } from '../scope.js';
import { textOf } from '../stated.js';
import { constructorFault } from './constructor-faults.js';
import { ContractFixer } from './contract-fixer.js';
import { Families } from './families.js';
import { starvedGetter, strayFields, unfilledMembers } from './inherited-faults.js';
import { type MemberFault, memberFault } from './member-faults.js';
import { StandIns } from './stand-ins.js';

type Found = readonly [Member, MemberFault];

const isSafe = (fix: Fix | undefined): boolean => !!fix && !fix.risk;

/** The reports on one class. */
class Review {
  readonly #faults: Found[];
  readonly #place: ts.Node;

  constructor(
    readonly families: Families,
    readonly scope: Scope,
    readonly model: Model,
  ) {
    this.#place = model.node.name ?? model.node;
    this.#faults = model.candidates.flatMap((member): Found[] => {
      const fault = memberFault(families, scope, model, member);
      return fault ? [[member, fault]] : [];
    });
  }

  get #fixer(): ContractFixer {
    return new ContractFixer(this.families, this.scope, this.model);
  }

  #ofMember([member, fault]: Found): Report {
    const fix = this.#fixer.fixMember(member, fault);
    const { node, key, type } = member;
    const otherwise =
      fault.kind === 'untyped' ? 'Declare its type or a converter, or ignore it.' : 'Change one of the two.';
    const data = {
      member: `${this.model.name}.${key}`,
      annotation: this.families.project.checker.typeToString(type),
      values:
        fault.kind === 'absent'
          ? fault.builders.map((one) => (one === 'optional' ? 'undefined' : 'null')).join(' or ')
          : '',
      reason: fault.kind === 'unfit' ? fault.reason : '',
      remedy: fix ? adviceOf(fix) : otherwise,
    };
    if (fault.kind !== 'undecorated') return { node: node.name, messageId: fault.kind, data, ...offering(fix) };
    const suggestions = [fix, this.#fixer.fixMember(member, { kind: 'hidden' })].filter((one) => !!one);
    const remedy = ts.isParameter(node)
      ? 'Name it in @JsonConstructor, or make it private.'
      : 'Declare its type, or add @JsonIgnore.';
    return { node: node.name, messageId: 'undecorated', data: { ...data, remedy }, suggestions };
  }

  #ofConstructor(): Report[] {
    const { reason, isListable } = constructorFault(this.families, this.model) ?? {};
    if (!reason) return [];
    const fix = isListable ? this.#fixer.fixArguments() : undefined;
    const remedy = fix
      ? adviceOf(fix)
      : 'Name the member of each parameter, in order, in @JsonConstructor, or give the class a create function.';
    return [
      { node: this.#place, messageId: 'arguments', data: { name: this.model.name, reason, remedy }, ...offering(fix) },
    ];
  }

  #ofInherited(): Report[] {
    const { families, model } = this;
    const { name } = model;
    const unfilled = unfilledMembers(families, model);
    const fix = unfilled.length > 0 ? this.#fixer.fixInherited(unfilled) : undefined;
    const remedy = fix ? adviceOf(fix) : 'Declare it again, with its type.';
    const keys = unfilled.map(({ key }) => key).join(', ');
    return keys ? [{ node: this.#place, messageId: 'generic', data: { name, keys, remedy }, ...offering(fix) }] : [];
  }

  #ofGetters(): Report[] {
    const [getter, needed] = starvedGetter(this.families, this.model) ?? [];
    return getter && needed
      ? [{ node: this.#place, messageId: 'getter', data: { name: this.model.name, getter, needed } }]
      : [];
  }

  #ofStrays(): Report[] {
    const { families, model } = this;
    const keys = strayFields(families, model).join(', ');
    return keys ? [{ node: this.#place, messageId: 'stray', data: { name: model.name, keys } }] : [];
  }

  /** What a mark on this class would do to it and to the classes that become contracts with it, once `mended` are declared. */
  #riskOfMark(mended: readonly Member[]): Risk | undefined {
    const { families, model } = this;
    const { models } = families;
    const newly = families.withDescendants(model.node).filter((node) => !families.isContract(node));
    for (const other of families.withAncestors(...newly).map((node) => models.modelOf(node))) {
      if (families.isContract(other.node) || families.hasConverter(other.node)) continue;
      const isLost = (member: Member): boolean =>
        !mended.includes(member) &&
        (memberFault(families, this.scope, other, member)?.kind === 'untyped' ||
          (isOwnField(member.node) &&
            !hasOurRules(member) &&
            families.feedsContract(other.node) &&
            !other.isAllowList));
      const key = other.candidates.find(isLost)?.key ?? strayFields(families, other)[0];
      if (key !== undefined) return `lose ${other.name}.${key}, which has no declared type yet.`;
      if (other.hasUnreadRules)
        return `drop the undecorated fields of ${other.name}, whose rules cannot all be read from the source.`;
      if (
        textOf(other.rules.get('members')) === 'all' ||
        other.rules.get('strictNulls')?.kind === ts.SyntaxKind.FalseKeyword
      )
        return `clash with the option members or strictNulls of ${other.name}. Remove that option.`;
    }
    return riskOfRules(models, model.node);
  }

  /** A class is marked last, when that loses no member of its own or of a subclass. Until then its fix only declares. */
  #ofMark(ofConstructor: readonly Report[]): Report[] {
    const { families, model } = this;
    const reports = this.#faults.map((found) => this.#ofMember(found));
    const safe = this.#faults.filter((_, index) => reports[index].fix);
    const needsList = ofConstructor.some(({ fix }) => fix);
    const mended = safe.map(([member]) => member);
    const base = families.parentsOf(model.node).find((parent) => families.needsMark(parent));
    const risk = this.#riskOfMark(mended);
    const marking = base ? undefined : this.#fixer.convert(safe, needsList, true, risk);
    const declaring = safe.length > 0 || needsList ? this.#fixer.convert(safe, needsList, false) : undefined;
    const remedy = base
      ? `It will be when ${nameOf(base)} is.`
      : marking
        ? adviceOf(marking)
        : 'Call configure with contract: true.';
    const offered = isSafe(marking) ? { fix: marking } : { fix: declaring, suggestions: marking && [marking] };
    return [
      { node: this.#place, messageId: 'contract', data: { name: model.name, remedy }, ...offered },
      ...[...ofConstructor, ...reports].filter(({ fix }) => !fix),
    ];
  }

  reports(): Report[] {
    const ofConstructor = this.#ofConstructor();
    if (this.families.needsMark(this.model.node)) return [...this.#ofMark(ofConstructor), ...this.#ofInherited()];
    return [
      ...ofConstructor,
      ...this.#ofInherited(),
      ...this.#ofStrays(),
      ...this.#ofGetters(),
      ...this.#faults.map((found) => this.#ofMember(found)),
    ];
  }
}

const standInsOf = new WeakMap<Models, StandIns>();

function check(models: Models, scope: Scope): Report[] {
  const standIns = cached(standInsOf, models, () => new StandIns(new Families(models)));
  const { families } = standIns;
  const messages = new Set<string>();
  return families.in(scope.file).flatMap((model) => {
    const reports = new Review(families, scope, model).reports();
    const message = reports.length === 0 && families.isContract(model.node) && standIns.faultOf(model.node);
    if (!message || messages.has(message)) return reports;
    messages.add(message);
    return [{ node: model.node.name ?? model.node, messageId: 'model', data: { message } }];
  });
}

export const useContracts: Rule.RuleModule = typedRule(
  'use-contracts',
  {
    docs: { description: 'Require each model to be a contract that loses no member' },
    messages: {
      contract: '{{name}} is not a contract. {{remedy}}',
      untyped: '{{member}} has no declared type, which each member of a contract needs. {{remedy}}',
      undecorated: '{{member}} has no decorator, so a contract neither reads nor writes it. {{remedy}}',
      hidden: '{{member}} is left out, but has no decorator of classwire that says so. {{remedy}}',
      absent: '{{member}} may be {{values}}, but its declared type refuses that. {{remedy}}',
      mismatch: 'The declared type of {{member}} is not its annotation, {{annotation}}. {{remedy}}',
      early: '{{member}} names a class whose module imports this one, so it may not exist yet. {{remedy}}',
      unfit: '{{member}} {{reason}}',
      arguments: '{{name}} cannot be read: {{reason}} {{remedy}}',
      generic: '{{name}} inherits {{keys}} from a generic class, which cannot know the type. {{remedy}}',
      stray:
        '{{name}} has {{keys}}, which a contract neither reads nor writes. Give each a type or ignore: true, with configure.',
      getter:
        '{{name}} leaves out {{needed}}, which its getter {{getter}} needs. Keep it, or leave the getter out too.',
      model: '{{message}}',
      declare: 'Declare {{advice}}.',
    },
  },
  check,
);
