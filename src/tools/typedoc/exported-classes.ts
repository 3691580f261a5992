import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { builtInTag } from '../../common/classes.js';
import { type Class, JsonModelError } from '../../index.js';
import { isModelClass, loadFailure } from '../model-modules.js';

export interface ExportedClass {
  /** The name of the export, which a minifier leaves alone. */
  readonly name: string;
  readonly type: Class;
  readonly file: string;
}

async function importFile(file: string): Promise<object> {
  if (!existsSync(file)) throw new JsonModelError(`${file} does not exist. Build your project before its docs.`);
  try {
    // The CommonJS build turns this into `require`, which takes no URL.
    return (await import(typeof require === 'function' ? file : pathToFileURL(file).href)) as object;
  } catch (cause) {
    throw new JsonModelError(loadFailure(file, cause), { cause });
  }
}

/** It looks into objects too, since namespaces and the exports of a CommonJS module are no more than that. */
function classesIn(holder: object, file: string, seen: Set<object>): ExportedClass[] {
  if (seen.has(holder)) return [];
  seen.add(holder);
  return Object.entries(holder).flatMap(([name, value]: [string, unknown]) => {
    if (isModelClass(value)) return [{ name, type: value, file }];
    const isNamespace =
      builtInTag(value) === 'Module' ||
      (builtInTag(value) === 'Object' && Object.getPrototypeOf(value) === Object.prototype);
    return isNamespace ? classesIn(value as object, file, seen) : [];
  });
}

/** Runs every module before any contract is read, since a later one may add a subclass to an earlier one's base. */
export async function exportedClasses(files: readonly string[]): Promise<ExportedClass[]> {
  if (files.length === 0) {
    throw new JsonModelError('Set classwireModules to the built JavaScript modules that export your model classes.');
  }
  const all: ExportedClass[] = [];
  for (const file of files) {
    const found = classesIn(await importFile(file), file, new Set());
    if (found.length === 0) throw new JsonModelError(`${file} exports no class. Take it out of classwireModules.`);
    all.push(...found);
  }
  return all;
}
