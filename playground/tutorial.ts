import ts from 'typescript';
import type { Example, Input } from './messages.js';

function findAll<T extends ts.Node>(node: ts.Node, fits: (node: ts.Node) => node is T): T[] {
  const found = fits(node) ? [node] : [];
  node.forEachChild((child) => void found.push(...findAll(child, fits)));
  return found;
}

function theOne<T>(items: readonly T[], what: string, title: string): T {
  if (items.length === 1) return items[0];
  throw new Error(`The playground needs one ${what} in the tutorial's step "${title}", which has ${items.length}.`);
}

function inputOf(program: string, title: string): Input {
  const file = ts.createSourceFile('step.ts', program, ts.ScriptTarget.Latest, true);
  const texts = file.statements.filter(ts.isVariableStatement).flatMap((statement) => {
    const [{ name, initializer }] = statement.declarationList.declarations;
    const isJson = name.getText() === 'json' && initializer && ts.isStringLiteralLike(initializer);
    return isJson ? [{ start: statement.getStart(), json: initializer.text }] : [];
  });
  const calls = findAll(file, ts.isCallExpression).filter(
    ({ expression, arguments: [, text] }) =>
      ['deserialize', 'tryDeserialize'].includes(expression.getText()) && text?.getText() === 'json',
  );
  const { start, json } = theOne(texts, '`const json` with a literal text', title);
  const [type, , options] = theOne(calls, 'call of `deserialize` or `tryDeserialize` on `json`', title).arguments;
  return { model: program.slice(0, start).trim(), type: type.getText(), options: options?.getText() ?? '', json };
}

/** Each `## ` step of the tutorial has one program. Its model is what stands before `const json`. */
export function examplesIn(tutorial: string): Example[] {
  const steps = tutorial.replaceAll('\r\n', '\n').split(/^## /m).slice(1);
  if (steps.length === 0) throw new Error('The tutorial has no steps for the playground.');
  return steps.map((step) => {
    const title = step.split('\n', 1)[0].replaceAll('`', '');
    const [, program] = theOne([...step.matchAll(/^```ts\n([^]*?)^```$/gm)], '`ts` block', title);
    return { title, input: inputOf(program, title) };
  });
}
