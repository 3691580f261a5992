// Compiles each peer's model with that peer's own transformer, into dist/.
import path from 'node:path';
import { transformer as deepkit } from '@deepkit/type-compiler';
import ts from 'typescript';
import { transform as typia } from 'typia/lib/transform.js';

const here = import.meta.dirname;

function compile(file, transformerFor) {
  const program = ts.createProgram([path.join(here, file)], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    skipLibCheck: true,
    types: [],
    outDir: path.join(here, 'dist'),
    configFilePath: path.join(here, 'tsconfig.json'),
  });
  program.emit(undefined, undefined, undefined, false, { before: [transformerFor(program)] });
}

function addDiagnostic(diagnostic) {
  throw new Error(ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n'));
}

compile('typia.ts', (program) => typia(program, {}, { addDiagnostic }));
compile('deepkit.ts', () => deepkit);
