import ts from 'typescript';
import type { Failure, Fault, Outcome, Sources } from '../messages.js';

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  noLib: true,
  noResolve: true,
};

/** "Decorators are not valid here" and its kin. The parser accepts such a decorator, and the emitter drops it. */
const MISPLACED_DECORATOR = [1206, 1207, 1249];

/** After the first few, syntax errors mostly follow from each other. */
const MOST_FAULTS = 5;

const HINTS = {
  type: 'Write what deserialize takes first, such as Pet, or [Pet] for an array.',
  options: 'Write an object, such as { indent: 2 }.',
};

function errorsIn(file: ts.SourceFile): readonly ts.Diagnostic[] {
  const program = ts.createProgram([file.fileName], OPTIONS, {
    getSourceFile: (name) => (name === file.fileName ? file : undefined),
    fileExists: (name) => name === file.fileName,
    readFile: () => undefined,
    writeFile: () => undefined,
    getDefaultLibFileName: () => 'lib.d.ts',
    getCurrentDirectory: () => '/',
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
  });
  const errors = program.getSyntacticDiagnostics(file);
  if (errors.length > 0) return errors;
  return program.getSemanticDiagnostics(file).filter(({ code }) => MISPLACED_DECORATOR.includes(code));
}

/** The line breaks keep a comment at the end of the text from swallowing the bracket. */
const bracketed = (expression: string): string => `(\n${expression}\n)`;

function syntaxFailure(field: keyof Sources, text: string): Failure | undefined {
  const source = field === 'model' ? text : bracketed(text);
  const file = ts.createSourceFile('/model.ts', source, ts.ScriptTarget.ES2022);
  const faults = errorsIn(file).map(({ messageText, start = 0 }): Fault => {
    const message = ts.flattenDiagnosticMessageText(messageText, '\n');
    if (field !== 'model') return { message: `${message} ${HINTS[field]}` };
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    return { message, place: { field, line: line + 1, column: character + 1 } };
  });
  if (faults.length === 0) return undefined;
  return { title: `Syntax error in the ${field}`, faults: faults.slice(0, field === 'model' ? MOST_FAULTS : 1) };
}

/** Gives the code of a `Job`. Types are removed and not checked, as `tsx` does. */
export function compile(sources: Sources): Outcome {
  const { model, type } = sources;
  const options = sources.options.trim() ? sources.options : '{}';
  if (!type.trim()) {
    return { title: 'No type to read', faults: [{ message: `"Read as" is empty. ${HINTS.type}` }] };
  }
  const failure = syntaxFailure('model', model) ?? syntaxFailure('type', type) ?? syntaxFailure('options', options);
  if (failure) return failure;
  const module = `${model}
    export const __type = () => ${bracketed(type)};
    export const __options = () => ${bracketed(options)};`;
  return ts.transpileModule(module, { compilerOptions: OPTIONS }).outputText;
}
