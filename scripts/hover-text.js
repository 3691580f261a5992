// Rewrites the doc comments of built declarations so that an editor shows them whole. The source stays as TypeDoc reads it.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const commentNodeOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node).jsDoc?.at(-1);

/** A comment's prose, and each of its tags with its text. A tag starts with a small letter, and a decorator does not. */
function parse(comment = '/** */') {
  const text = comment.slice(3, -2).replace(/^[ \t]*\*? ?/gm, '');
  const [prose, ...tags] = text.split(/^(?=@[a-z])| (?=@group )/m).map((part) => part.trim());
  return prose.startsWith('@') ? { prose: '', tags: [prose, ...tags] } : { prose, tags };
}

const commentOf = (node) => parse(commentNodeOf(node)?.getText());
const isExample = (tag) => tag.startsWith('@example');
const isForTheSite = (tag) => /^@(group|inline|function|module)\b/.test(tag);

/** U+FEFF has no width, and is white space to every compiler, so an example that is copied still compiles. */
const BLANK = '\uFEFF';

/** TypeScript reads any `@` after white space as a tag, even in a code block, unless white space follows it too. */
const hideDecorators = (code) => code.replace(/(?<=\s)@(?=\w)/g, `@${BLANK}`).replace(/\n@/g, `\n${BLANK}@`);

/** TypeScript does not know TypeDoc's `entry!name`, and takes braces after `@throws` for a type. */
const withPlainLinks = (text) =>
  text
    .replace(/^@throws \{@link (?:[\w/-]+!)?([\w.]+)[^}]*\}/, '@throws `$1`')
    .replace(/\{@link [\w/-]+!([\w.]+)[^}]*\}/g, '`$1`');

function print({ prose, tags }, indent) {
  const shown = tags.filter((tag) => !isForTheSite(tag)).map((tag) => (isExample(tag) ? hideDecorators(tag) : tag));
  const lines = [prose, ...shown].filter(Boolean).map(withPlainLinks).join('\n\n').split('\n');
  return `/**\n${lines.map((line) => `${indent} *${line && ` ${line}`}\n`).join('')}${indent} */`;
}

/** The comment of `node`, and after it that of `lender`, less the parameters of another overload. */
function joined(node, lender) {
  const [own, whole] = [node, lender].map(commentOf);
  const has = (tag) => own.tags.some((other) => other.split(/\s/)[0] === tag.split(/\s/)[0]);
  const applies = (tag) => !ts.isFunctionLike(node) || /^@(example|throws)/.test(tag);
  return {
    prose: [own.prose, whole.prose].filter(Boolean).join('\n\n'),
    tags: [...own.tags, ...whole.tags.filter((tag) => applies(tag) && !has(tag))],
  };
}

/** The exports of the entries, and the members of those that are classes or interfaces. */
function publicSymbols(program, entries, resolve) {
  const checker = program.getTypeChecker();
  const exported = entries
    .flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))))
    .map(resolve);
  const members = exported.flatMap((symbol) => [...(symbol.members?.values() ?? [])]);
  return [...new Set([...exported, ...members])].filter((symbol) => symbol.valueDeclaration);
}

/**
 * At a call, an editor shows the comment of one signature and nothing else. So a signature with no example takes the
 * comment of its name, and a name that is declared as `typeof other` takes that of `other`.
 */
function borrowedComments(program, entries) {
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const lenders = new Map();
  const lend = (lender, node) => node && node !== lender && lenders.set(node, [...(lenders.get(node) ?? []), lender]);
  for (const symbol of publicSymbols(program, entries, resolve)) {
    const node = symbol.valueDeclaration;
    if (node.type && ts.isTypeQueryNode(node.type) && !ts.isFunctionLike(node)) {
      lend(resolve(checker.getSymbolAtLocation(node.type.exprName)).valueDeclaration, node);
      continue;
    }
    const type = checker.getTypeOfSymbol(symbol);
    const constructors = ts.isClassDeclaration(node) ? node.members.filter(ts.isConstructorDeclaration) : [];
    const signatures = [...type.getCallSignatures().map(({ declaration }) => declaration), ...constructors];
    for (const signature of signatures) lend(node, signature);
  }
  // A signature that several names share can speak for none of them.
  const borrowers = [...lenders].filter(([node, all]) => all.length === 1 && !commentOf(node).tags.some(isExample));
  return new Map(borrowers.map(([node, [lender]]) => [node, joined(node, lender)]));
}

function rewrite(file, borrowed) {
  const edits = [];
  const visit = (node) => {
    const written = ts.isVariableStatement(node) ? undefined : commentNodeOf(node);
    const comment = borrowed.get(node) ?? (written && commentOf(node));
    if (comment?.prose || comment?.tags.length) {
      const start = (written ?? node).getStart();
      const indent = /^ */.exec(file.text.slice(file.text.lastIndexOf('\n', start) + 1))[0];
      // TypeScript gives a comment to the node after it only if the comment starts its line.
      const text = written ? print(comment, indent) : `\n${indent}${print(comment, indent)}\n${indent}`;
      edits.push({ start, end: written?.end ?? start, text });
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), file.text);
}

/** `root` holds package.json and a fresh dist/. `condition` is `import` or `require`. */
export function completeHoverText(root, condition) {
  const { exports } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  const entries = Object.values(exports).flatMap((target) =>
    target[condition] ? path.join(root, target[condition].replace(/\.js$/, '.d.ts')) : [],
  );
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: [] });
  const borrowed = borrowedComments(program, entries);
  const isBuilt = ({ fileName }) => path.resolve(fileName).startsWith(path.resolve(root, 'dist') + path.sep);
  for (const file of program.getSourceFiles().filter(isBuilt)) writeFileSync(file.fileName, rewrite(file, borrowed));
}
