import type { Rule } from 'eslint';
import ts from 'typescript';
import { cached } from '../../common/objects.js';
import { type Fault, faultOf } from './faults.js';
import { type Fix, Fixer, editsOf } from './fixes.js';
import { Models } from './models.js';
import { type Need, Scope } from './scope.js';

interface Services {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap: { get(node: unknown): ts.SourceFile };
}

/**
 * Fixes that add an import overlap, so ESLint applies one in each of its ten passes. Where a file lacks more imports
 * than this, each fix adds them all.
 */
const IMPORTS_ONE_BY_ONE = 5;

const programs = new WeakMap<ts.Program, Models>();

function remedyOf(fault: Fault, fix: Fix | undefined): string {
  if (fix?.risk) return `Declaring ${fix.advice} would ${fix.risk}`;
  if (fix) return `Declare ${fix.advice}.`;
  if (fault.kind === 'narrow') return 'Widen the declared type, or narrow the annotation.';
  return fault.code ? 'Declare its type, or ignore it.' : 'Give it a converter or a class, or ignore it.';
}

function check(context: Rule.RuleContext, models: Models, file: ts.SourceFile): void {
  const { sourceCode } = context;
  const { project } = models;
  const scope = new Scope(project, file);
  const locate = (node: ts.Node): { start: Position; end: Position } => ({
    start: sourceCode.getLocFromIndex(node.getStart()),
    end: sourceCode.getLocFromIndex(node.end),
  });

  const found = models
    .in(file)
    .filter((model) => !model.isOpaque)
    .flatMap((model) => {
      const toJson = models.toJsonOf(project.instanceType(model.node));
      const isBypassed = !!toJson && models.isWrittenByMembers(model);
      const isOwn = toJson?.parent === model.node;
      if (
        isBypassed &&
        (isOwn || !model.base || !models.isWrittenByMembers(model.base)) &&
        (model.members.length > 0 || !isOwn)
      ) {
        const place = (isOwn ? ts.getNameOfDeclaration(toJson) : model.node.name) ?? model.node;
        context.report({ loc: locate(place), messageId: 'toJson', data: { name: model.name } });
      }
      return model.members.flatMap((member) => {
        const fault = faultOf(models, model, member);
        if (!fault) return [];
        const fix = new Fixer(models, scope, model).fix(fault);
        return { model, fault, fix, isSafe: !!fix && !fix.risk };
      });
    });

  const allNeeds = new Set<Need>(found.flatMap(({ fix, isSafe }) => (isSafe ? fix!.needs : [])));
  for (const { model, fault, fix, isSafe } of found) {
    const { node, key, type } = fault.member;
    const needs =
      isSafe && fix!.needs.length > 0 && allNeeds.size > IMPORTS_ONE_BY_ONE ? allNeeds : new Set(fix?.needs);
    const edits = (): Rule.Fix[] => editsOf(models, scope, fix!, needs);
    context.report({
      loc: locate(node.name),
      messageId: fault.kind,
      data: {
        member: `${model.name}.${key}`,
        annotation: project.checker.typeToString(type).replace(/ \| undefined$/, ''),
        remedy: remedyOf(fault, fix),
      },
      fix: isSafe ? edits : undefined,
      suggest: fix && !isSafe ? [{ messageId: 'declare', data: { advice: fix.advice }, fix: edits }] : undefined,
    });
  }
}

type Position = ReturnType<Rule.RuleContext['sourceCode']['getLocFromIndex']>;

export const declareTypes: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: "Require each member's type to be known at run time", recommended: true },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      missing: '{{member}} has no type at run time, so nothing makes it {{annotation}}. {{remedy}}',
      loose: 'At run time {{member}} is not known to be {{annotation}}. {{remedy}}',
      null: '{{member}} may be null, but reading refuses null. {{remedy}}',
      narrow: '{{member}} may be {{annotation}}, but its declared type refuses some of that. {{remedy}}',
      toJson:
        '{{name}} is written by its members, so its toJSON is bypassed. Put @JsonIgnore on what it hides and have it return toPlain(this), or give the class a converter.',
      declare: 'Declare {{advice}} all the same.',
    },
  },
  create(context) {
    const services = context.sourceCode.parserServices as Services | undefined;
    const program = services?.program;
    if (!program) {
      throw new Error(
        "classwire/declare-types needs type information. Use typescript-eslint's parser, with parserOptions: { projectService: true }.",
      );
    }
    return {
      Program(node): void {
        const models = cached(programs, program, () => new Models(program));
        check(context, models, services.esTreeNodeToTSNodeMap.get(node));
      },
    };
  },
};
