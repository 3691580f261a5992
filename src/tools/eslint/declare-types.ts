import type { Rule } from 'eslint';
import ts from 'typescript';
import { fatalParameter } from './constructors.js';
import { type Fault, faultOf } from './faults.js';
import { type Fix, Fixer } from './fixes.js';
import type { Model } from './members.js';
import type { Models } from './models.js';
import { type Report, adviceOf, offering, typedRule } from './rule.js';
import type { Scope } from './scope.js';

function remedyOf(fault: Fault, fix: Fix | undefined): string {
  if (fix) return adviceOf(fix);
  if (fault.kind === 'narrow') return 'Widen the declared type, or narrow the annotation.';
  return fault.code ? 'Declare its type, or ignore it.' : 'Give it a converter or a class, or ignore it.';
}

function bypassedToJson(models: Models, model: Model): Report[] {
  const toJson = models.toJsonOf(models.project.instanceType(model.node));
  if (!toJson || !models.isWrittenByMembers(model)) return [];
  const isOwn = toJson.parent === model.node;
  const isReportedOnBase = !isOwn && model.base && models.isWrittenByMembers(model.base);
  if (isReportedOnBase || (isOwn && model.members.length === 0)) return [];
  const node = (isOwn ? ts.getNameOfDeclaration(toJson) : model.node.name) ?? model.node;
  return [{ node, messageId: 'toJson', data: { name: model.name } }];
}

function missingArguments(models: Models, scope: Scope, model: Model, faults: readonly Fault[]): Report[] {
  const parameter = models.mayBeRead(model.node) ? fatalParameter(model) : undefined;
  // The report of a parameter property has the same fix, and so does a base that owns the constructor.
  const isReported =
    faults.some(({ member }) => ts.isParameter(member.node) && !member.argument) ||
    (parameter?.parent.parent !== model.node && model.base && fatalParameter(model.base));
  if (!parameter || isReported) return [];
  const fix = new Fixer(models, scope, model).fixArguments();
  const remedy = fix ? adviceOf(fix) : 'Give the class a create function or a converter.';
  const data = { name: model.name, parameter: parameter.name.getText(), remedy };
  return [{ node: model.node.name ?? model.node, messageId: 'arguments', data, ...offering(fix) }];
}

function reportsOn(models: Models, scope: Scope, model: Model): Report[] {
  const faults = model.members.flatMap((member) => faultOf(models, model, member) ?? []);
  const ofMembers = faults.map((fault): Report => {
    const { node, key, type } = fault.member;
    const fix = new Fixer(models, scope, model).fix(fault);
    const data = {
      member: `${model.name}.${key}`,
      annotation: models.project.checker.typeToString(type).replace(/ \| undefined$/, ''),
      remedy: remedyOf(fault, fix),
    };
    return { node: node.name, messageId: fault.kind, data, ...offering(fix) };
  });
  return [...bypassedToJson(models, model), ...missingArguments(models, scope, model, faults), ...ofMembers];
}

export const declareTypes: Rule.RuleModule = typedRule(
  'declare-types',
  {
    docs: { description: "Require each member's type to be known at run time", recommended: true },
    messages: {
      missing: '{{member}} has no type at run time, so nothing makes it {{annotation}}. {{remedy}}',
      unseen: 'Reading skips {{member}}, since under this target a new instance has no such field. {{remedy}}',
      loose: 'At run time {{member}} is not known to be {{annotation}}. {{remedy}}',
      null: '{{member}} may be null, but reading refuses null. {{remedy}}',
      narrow: '{{member}} may be {{annotation}}, but its declared type refuses some of that. {{remedy}}',
      arguments: 'Reading gives the constructor of {{name}} no {{parameter}}, so it throws. {{remedy}}',
      toJson:
        '{{name}} is written by its members, so its toJSON is bypassed. Put @JsonIgnore on what it hides and have it return toPlain(this), or give the class a converter.',
      declare: 'Declare {{advice}} all the same.',
    },
  },
  (models, scope) =>
    models
      .in(scope.file)
      .filter((model) => !model.isOpaque)
      .flatMap((model) => reportsOn(models, scope, model)),
);
