import { A_STRING, checkValue } from '../model/check-options.js';
import { load } from './document/load.js';
import { type GenerateOptions, checkedOptions } from './options.js';
import { deliver } from './output.js';
import { moduleText } from './print/module.js';
import { Builder } from './types/builder.js';
import { linkHierarchies, settleClasses } from './types/inheritance.js';
import { checkCycles, settleUnions } from './types/unions.js';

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
 * Makes a module of annotated classes from an OpenAPI document or a JSON Schema. It never uses the network.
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
  const loaded = load(document, checked.only);
  const builder = new Builder(loaded, checked);
  const wanted = loaded.wanted.map((schema) => builder.declare(schema));
  builder.finish();
  checkCycles([...builder.aliases, ...builder.unions]);
  linkHierarchies(builder);
  settleUnions(builder.unions);
  settleClasses(builder.classes);

  const schemas = [...loaded.byKey].flatMap(([key, schema]) => {
    const declaration = builder.declared.get(schema);
    return declaration ? [[key, declaration, builder.typeOf([schema], key)] as const] : [];
  });
  const { code, names } = moduleText({ wanted, schemas, isServer: builder.isServer });
  if (checked.out !== undefined) await deliver(code, checked.out, checked.check ?? false);
  return { code, names, warnings: builder.warnings.list() };
}
