// An ESLint rule for the layering of src/: imports go from later layers to earlier ones, and never in a circle.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const source = path.resolve(import.meta.dirname, '../src');

const layers = [
  // The core.
  'errors',
  'values',
  'common',
  'text',
  'model',
  'codecs',
  'serializer',
  'decorators',
  // These are in classwire/core too, so they stand before the features.
  'form',
  'stream',
  'problem-details.ts',
  'features',
  'entries',
  'core.ts',
  'index.ts',
  'seam',
  'schema',
  'document',
  'integrations',
  'tools',
];

/** The only places that may import each package, so that the main entry stays small and runs in a browser. */
const packages = [
  [/^node:/, /^(integrations\/(node|nestjs)|tools\/(typedoc|generate|cli))\//],
  [/^yaml$/, /^tools\/generate\//],
  [/^reflect-metadata\/lite$/, /^features\/inference\//],
  [/^class-transformer/, /^integrations\/class-transformer\//],
  [/^(@nestjs\/|rxjs)/, /^integrations\/nestjs\//],
  [/^(eslint|typescript)$/, /^tools\/eslint\//],
  [/^typedoc$/, /^tools\/typedoc\//],
];

const usesSeam = /^(integrations|tools\/(eslint|typedoc))\//;
const withinSeam = /^((integrations|tools|errors|common)\/|(seam\/|schema\/)?index\.ts$)/;

const featureOf = (name) => /^features\/(\w+)\//.exec(name)?.[1];
const isOfCoreEntry = (name) => /^(core\.ts$|entries\/(?!main\/))/.test(name);

const nameOf = (file) => path.relative(source, file).replaceAll(path.sep, '/');
const layerOf = (file) => layers.indexOf(nameOf(file).split('/')[0]);
const resolve = (file, specifier) => path.resolve(path.dirname(file), specifier).replace(/\.js$/, '.ts');

const imports = new Map();

function importsOf(file) {
  if (!imports.has(file)) {
    const text = existsSync(file)
      ? readFileSync(file, 'utf8').replace(/^(import|export) type [^;]* from [^;]*;/gm, '')
      : '';
    const found = ts.preProcessFile(text).importedFiles;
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

function faultOf(file, specifier, isTypeOnly) {
  if (!specifier.startsWith('.')) {
    const allowed = packages.some(([name, place]) => name.test(specifier) && place.test(nameOf(file)));
    return allowed ? undefined : `${nameOf(file)} may not import ${specifier}.`;
  }
  const target = resolve(file, specifier);
  const [from, to] = [nameOf(file), nameOf(target)];
  // The functions of classwire/core have the types of the main entry's.
  const borrowsTypes = isTypeOnly && from.startsWith('entries/') && to === 'index.ts';
  if (layerOf(target) < 0 || (layerOf(target) > layerOf(file) && !borrowsTypes))
    return `${to} is not in an earlier layer.`;
  if (usesSeam.test(from) && !withinSeam.test(to)) {
    return 'An integration reaches the engine only through index.ts and seam/index.ts.';
  }
  if (!isTypeOnly && featureOf(from) && to.startsWith('features/') && featureOf(to) !== featureOf(from)) {
    return 'One feature may import only the types of another.';
  }
  if (!isTypeOnly && isOfCoreEntry(from) && reaches(target, path.join(source, 'features/inference/emitted-types.ts'))) {
    return 'classwire/core may not load inference.';
  }
  // The union of all codecs has to name each of them, and a type leaves no trace at run time.
  return !isTypeOnly && reaches(target, file) ? `Importing ${nameOf(target)} makes a cycle.` : undefined;
}

export const importDirection = {
  create(context) {
    function check(node) {
      const specifier = node.source?.value;
      const message =
        typeof specifier === 'string' &&
        faultOf(context.filename, specifier, (node.importKind ?? node.exportKind) === 'type');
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
