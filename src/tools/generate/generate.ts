import { existsSync } from 'node:fs';
import { mkdir, readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { A_STRING, checkValue } from '../../common/check-options.js';
import { replaceFile } from '../../integrations/node/replace-file.js';
import { load } from './document/load.js';
import { GenerateError } from './error.js';
import { type GenerateOptions, checkedOptions } from './options.js';
import { HEADER, declarationsFor, moduleText } from './print/module.js';
import { Builder } from './types/builder.js';
import { linkHierarchies, settleClasses } from './types/inheritance.js';
import { othersIn } from './types/model.js';
import { checkCycles, settleUnions } from './types/unions.js';

/** Writes the module, or with `check` only compares it. A file that is up to date is not touched. */
async function deliver(code: string, file: string, check: boolean): Promise<void> {
  const refuse = (reason: string): never => {
    throw new GenerateError({ file, pointer: '' }, reason);
  };
  const exists = existsSync(file);
  if (exists && !(await stat(file)).isFile()) refuse('it is not a file. Name the module to write, such as src/api.ts.');
  const old = exists ? (await readFile(file, 'utf8')).replace(/^\ufeff/, '').replaceAll('\r\n', '\n') : undefined;
  if (old === code) return;
  if (check) refuse(`it is ${exists ? 'stale' : 'missing'}. Generate it again without --check.`);
  if (old && !old.startsWith(HEADER))
    refuse('it exists, and the generator did not write it. Remove it, or choose another file.');
  await mkdir(path.dirname(file), { recursive: true });
  await replaceFile(file, code, true);
}

/**
 * What `generate` made.
 *
 * @group Schemas
 */
export interface GenerateResult {
  /** The text of the TypeScript module. */
  readonly code: string;
  /** What it exports, beside `schemas`. */
  readonly names: readonly string[];
  /** One line for each keyword that the types do not enforce, with a count. */
  readonly warnings: readonly string[];
}

/**
 * Makes a module of classes from an OpenAPI document or a JSON Schema. It never uses the network.
 *
 * The export `schemas` holds the types by the document's own names, with `'#'` for a JSON Schema's root. Importing it
 * keeps them all in a bundle. Without `core` the classes have decorators, and `JSON.stringify` cannot write them.
 *
 * - With no side, every member goes both ways, and a one-way member is optional.
 * - An enum with `x-enumNames`, or a `oneOf` of `const`s with titles, also gets constants, such as
 *   `PriorityValues.Low`. An enum that tells a union's branches apart is always closed.
 * - `time` is a `String` if its example has an offset. No format is checked but those that have a type of their own.
 * - The branches of a `oneOf` are tried with the most specific first. A class that could drop what a later branch lists
 *   keeps its unlisted properties.
 * - Such a class does not write another branch's `readOnly` member on a client, nor its `writeOnly` one on a server.
 *   There is a warning where one may still be written as part of untyped JSON, or past 32 of them in a client's class.
 * - Except on a server, `core` keeps a union's object with an unlisted tag as plain JSON, and reads a hierarchy's as
 *   its base.
 * - Keywords beside a `$ref` count, even in draft 7. A `$ref` may name a file by its `$id`.
 * - In a JSON Schema, a schema with `properties` and no `type` also takes other JSON types, so a member adds
 *   `NonObject`. OpenAPI takes the type as forgotten. So does the root of a file with no `$schema`, unless `core` or
 *   `side: 'server'` is given.
 *
 * YAML aliases may stand for two million values and 128 MiB, a module may have 128 MiB, and a chain of `$ref`s and
 * `allOf`s may have 256 links.
 *
 * @param document - The path of a JSON or YAML file.
 * @throws A {@link GenerateError} for a broken document, which leaves `out` as it was.
 *
 * @example
 * ```ts
 * import { writeFileSync } from 'node:fs';
 *
 * writeFileSync('point.yaml', 'properties: { x: { type: integer, format: int64 } }');
 * const { code, names } = await generate('point.yaml', { side: 'client' });
 * names; // ['Point']
 * code.includes('x?: bigint'); // true
 * ```
 *
 * @group Functions
 */
export async function generate(document: string, options?: GenerateOptions): Promise<GenerateResult> {
  checkValue('generate', 'the document', document, A_STRING);
  const checked = checkedOptions(options);
  const loaded = load(document, checked);
  const builder = new Builder(loaded, checked);
  const wanted = loaded.wanted.map((schema) => builder.declare(schema));
  builder.finish();
  checkCycles([...builder.aliases, ...builder.unions]);
  linkHierarchies(builder);
  settleUnions(builder);
  settleClasses(builder);

  const schemas = [...loaded.byKey].flatMap(([key, schema]) => {
    const declaration = builder.declared.get(schema);
    if (!declaration) return [];
    const type = builder.typeOf([schema], key);
    // A bare file of properties describes one class, and programs take that class from `schemas`.
    const isBare = key === '#' && loaded.dialect === 'unstated' && !checked.core && !builder.isServer;
    return [[key, declaration, isBare && othersIn(type) ? declaration : type] as const];
  });
  const declarations = declarationsFor(wanted, schemas);
  loaded.names.finish(declarations);
  const code = moduleText(declarations, schemas, {
    place: loaded.place,
    isServer: builder.isServer,
    isCore: !!checked.core,
  });
  if (checked.out !== undefined) await deliver(code, checked.out, checked.check ?? false);
  return { code, names: declarations.map(({ name }) => name), warnings: builder.warnings.list() };
}
