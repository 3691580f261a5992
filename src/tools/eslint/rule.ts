// What the two rules share: the program's models, and reports whose fixes bring their imports.
import type { Rule } from 'eslint';
import type ts from 'typescript';
import { cached } from '../../common/objects.js';
import { type Fix, editsOf } from './fixes.js';
import { Models } from './models.js';
import { Scope } from './scope.js';

interface Services {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap: { get(node: unknown): ts.SourceFile };
}

export interface Report {
  readonly node: ts.Node;
  readonly messageId: string;
  readonly data: Record<string, string>;
  /** What `--fix` applies. */
  readonly fix?: Fix;
  /** What only the editor offers. */
  readonly suggestions?: readonly Fix[];
}

/** A fix that carries a risk is only suggested. */
export const offering = (fix: Fix | undefined): Pick<Report, 'fix' | 'suggestions'> =>
  fix?.risk ? { suggestions: [fix] } : { fix };

/** The sentence that ends a message. */
export const adviceOf = ({ advice, risk }: Fix): string =>
  risk ? `Declaring ${advice} would ${risk}` : `Declare ${advice}.`;

/**
 * Fixes that add an import overlap, so ESLint applies one in each of its ten passes. Where a file lacks more imports
 * than this, each fix adds them all.
 */
const IMPORTS_ONE_BY_ONE = 5;

const programs = new WeakMap<ts.Program, Models>();

function send(context: Rule.RuleContext, models: Models, scope: Scope, reports: readonly Report[]): void {
  const { sourceCode } = context;
  const allNeeds = new Set(reports.flatMap(({ fix }) => fix?.needs ?? []));
  const editsFor =
    (fix: Fix, needs = new Set(fix.needs)): (() => Rule.Fix[]) =>
    () =>
      editsOf(models, scope, fix, needs);
  for (const { node, messageId, data, fix, suggestions } of reports) {
    const bringsAll = !!fix?.needs.length && allNeeds.size > IMPORTS_ONE_BY_ONE;
    context.report({
      loc: { start: sourceCode.getLocFromIndex(node.getStart()), end: sourceCode.getLocFromIndex(node.end) },
      messageId,
      data,
      fix: fix && editsFor(fix, bringsAll ? allNeeds : undefined),
      suggest: suggestions?.map((one) => ({ messageId: 'declare', data: { advice: one.advice }, fix: editsFor(one) })),
    });
  }
}

export function typedRule(
  name: string,
  { docs, messages }: Pick<Rule.RuleMetaData, 'docs' | 'messages'>,
  check: (models: Models, scope: Scope) => Report[],
): Rule.RuleModule {
  return {
    meta: { type: 'problem', docs, fixable: 'code', hasSuggestions: true, schema: [], messages },
    create(context) {
      const services = context.sourceCode.parserServices as Services | undefined;
      const program = services?.program;
      if (!program) {
        throw new Error(
          `classwire/${name} needs type information. Use typescript-eslint's parser, with parserOptions: { projectService: true }.`,
        );
      }
      return {
        Program(node): void {
          const models = cached(programs, program, () => new Models(program));
          const scope = new Scope(models.project, services.esTreeNodeToTSNodeMap.get(node));
          send(context, models, scope, check(models, scope));
        },
      };
    },
  };
}
