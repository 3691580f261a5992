import { readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root } from './install.js';

const manifest = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));

/** The entries of package.json, the main one first. */
export const entries = Object.entries<{ import?: string }>(manifest.exports).flatMap(([subpath, target]) => {
  const source = target.import?.replace('./dist/esm/', 'src/').replace(/\.js$/, '.ts');
  return source ? [{ specifier: path.posix.join(manifest.name, subpath), source }] : [];
});

export interface Export {
  readonly specifier: string;
  readonly name: string;
  readonly isCallable: boolean;
  readonly isValue: boolean;
  readonly tags: readonly string[];
}

export function publicExports(): Export[] {
  const files = entries.map(({ source }) => path.join(root, source));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: [] });
  const checker = program.getTypeChecker();
  return entries.flatMap(({ specifier }, index) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[index])!)!).map((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isValue = (symbol.flags & ts.SymbolFlags.Value) !== 0;
      return {
        specifier,
        name: exported.name,
        isValue,
        isCallable: isValue && checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0,
        tags: symbol.declarations!.flatMap((node) => ts.getJSDocTags(node).map((tag) => tag.tagName.text)),
      };
    }),
  );
}
