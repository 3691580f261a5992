// An ESLint rule for the layering of src/: imports go from later layers to earlier ones, and never in a circle.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const source = path.resolve(import.meta.dirname, '../src');

const layers = [
  'errors',
  'values',
  'text',
  'model',
  'decorators',
  'codecs',
  'compile',
  'serializer',
  'stream',
  'create-serializer.ts',
  'index.ts',
  'schema',
  'document',
  'integrations',
  'cli',
];

/** The only places that may import each package, so that the main entry stays small and runs in a browser. */
const packages = [
  [/^node:/, /^(integrations\/(node|nestjs|typedoc)|cli)\//],
  [/^reflect-metadata\/lite$/, /^model\//],
  [/^json-p3$/, /^document\//],
  [/^class-transformer/, /^integrations\/class-transformer\//],
  [/^(@nestjs\/|rxjs)/, /^integrations\/nestjs\//],
  [/^typedoc$/, /^integrations\/typedoc\//],
];

const nameOf = (file) => path.relative(source, file).replaceAll(path.sep, '/');
const layerOf = (file) => layers.indexOf(nameOf(file).split('/')[0]);
const resolve = (file, specifier) => path.resolve(path.dirname(file), specifier).replace(/\.js$/, '.ts');

const imports = new Map();

function importsOf(file) {
  if (!imports.has(file)) {
    const found = existsSync(file) ? ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles : [];
    const relative = found.filter(({ fileName }) => fileName.startsWith('.'));
    imports.set(
      file,
      relative.map(({ fileName }) => resolve(file, fileName)),
    );
  }
  return imports.get(file);
}

function reaches(from, to, seen = new Set()) {
  if (from === to) return true;
  if (seen.has(from)) return false;
  seen.add(from);
  return importsOf(from).some((next) => reaches(next, to, seen));
}

function faultOf(file, specifier) {
  if (!specifier.startsWith('.')) {
    const allowed = packages.some(([name, place]) => name.test(specifier) && place.test(nameOf(file)));
    return allowed ? undefined : `${nameOf(file)} may not import ${specifier}.`;
  }
  const target = resolve(file, specifier);
  if (layerOf(target) < 0 || layerOf(target) > layerOf(file)) return `${nameOf(target)} is not in an earlier layer.`;
  return reaches(target, file) ? `Importing ${nameOf(target)} makes a cycle.` : undefined;
}

export const importDirection = {
  create(context) {
    function check(node) {
      const specifier = node.source?.value;
      const message = typeof specifier === 'string' && faultOf(context.filename, specifier);
      if (message) context.report({ node, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
