import path from 'node:path';
import ts from 'typescript';
import { type Export, entries } from './entries.js';
import { fencesIn } from './fences.js';
import type { Snippet } from './snippet.js';

const parse = (code: string) => ts.createSourceFile('example.ts', code, ts.ScriptTarget.ES2022, true);

function nodesIn(node: ts.Node, found: ts.Node[] = []): ts.Node[] {
  found.push(node);
  ts.forEachChild(node, (child) => void nodesIn(child, found));
  return found;
}

/** Imports of the exports that the code uses and does not declare. The entry that `source` belongs to comes first. */
function importsFor(code: string, source: string, exports: readonly Export[]): string {
  const names = nodesIn(parse(code)).filter(ts.isIdentifier);
  const isName = (node: ts.Identifier) => (node.parent as ts.NamedDeclaration).name === node;
  const isUse = (node: ts.Identifier) => !isName(node) || ts.isShorthandPropertyAssignment(node.parent);
  const isMember = ({ parent }: ts.Node) =>
    ts.isPropertyAccessExpression(parent) || ts.isClassElement(parent) || ts.isObjectLiteralElement(parent);
  const declared = new Set(names.filter((node) => isName(node) && !isMember(node)).map((node) => node.text));
  const folder = entries
    .map((entry) => `${path.posix.dirname(entry.source)}/`)
    .findLast((folder) => source.startsWith(folder));
  const home = entries.find((entry) => `${path.posix.dirname(entry.source)}/` === folder)?.specifier;

  return [...new Set(names.filter(isUse).map((node) => node.text))]
    .filter((name) => !declared.has(name))
    .flatMap((name) => {
      const found = exports.filter((exported) => exported.name === name);
      const from = found.find(({ specifier }) => specifier === home) ?? found[0];
      return from ? `import ${from.isValue ? '' : 'type '}{ ${name} } from '${from.specifier}'; ` : [];
    })
    .join('');
}

/**
 * Turns `expression; // result` and `console.log(…); // output` into checks. A comment that starts with a word and a
 * space, as in "for one route", is prose.
 */
function withChecks(code: string): string {
  const statements = nodesIn(parse(code)).filter(ts.isExpressionStatement);
  for (const { expression, end } of statements.sort((a, b) => b.end - a.end)) {
    const shown = /^ \/\/ (.*)/.exec(code.slice(end))?.[1];
    const isLog = ts.isCallExpression(expression) && expression.expression.getText() === 'console.log';
    if (shown === undefined || (!isLog && /^[a-z]+ /i.test(shown))) continue;
    const values = isLog ? expression.arguments.map((argument) => argument.getText()) : [expression.getText()];
    const check = `__shows(${JSON.stringify(shown)}, ${values.join(', ')})`;
    code = code.slice(0, expression.getStart()) + check + code.slice(expression.end);
  }
  return `${code}declare function __shows(shown: string, ...values: unknown[]): void;\n`;
}

/** The code blocks in the doc comments of a source file. */
export function exampleSnippets(source: string, text: string, exports: readonly Export[]): Snippet[] {
  return [...text.matchAll(/^ *\/\*\*$.*?\*\//gms)].flatMap(({ 0: comment, index }) => {
    const firstLine = text.slice(0, index).split('\n').length;
    const markdown = comment.replace(/^ *\* ?/gm, '');
    const fences = fencesIn(markdown).filter(({ info }) => !/^(text|sh|json)$/.test(info));
    if (fences.length < (markdown.match(/^@example/gm)?.length ?? 0) || fences.some(({ info }) => info !== 'ts')) {
      throw new Error(`${source}:${firstLine}: an example must be a block labelled ts.`);
    }
    return fences.map(({ line, text: code }): Snippet => {
      const place = `${source}:${firstLine + line - 1}`;
      const file = `standard/examples/${place.replace(/\W/g, '-')}.ts`;
      return { place, file, mode: 'standard', code: importsFor(code, source, exports) + withChecks(code) };
    });
  });
}
