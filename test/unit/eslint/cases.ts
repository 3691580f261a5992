// Small programs for `use-contracts`. Each has a class `M` and a `json` that it should read and write back unchanged,
// or else exports `works`.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { node, root } from '../docs/install.js';
import type { Editor } from './editor.js';

const NAMES = `Int32 Int64 IntersectionType JsonConstructor JsonContract JsonConverter JsonDerivedType JsonExtensionData
JsonIdentity JsonIgnore JsonObject JsonOnDeserialized JsonPolymorphic JsonProperty JsonRequired OmitType PartialType
PickType ProblemDetails Unknown configure constrained converter create dateOnly deserialize enumOf generic linkTo literal
mapOf nullable oneOf optional recordOf serialize setOf shape signalOf taggedUnion tupleOf unchecked validated`.split(
  /\s/,
);

/** `@C` is short for `@JsonContract()`, and `@P` for `@JsonProperty`. */
export function sourceOf(short: string, json?: string, entry = 'classwire'): string {
  const check = `export const works = () => serialize(deserialize(M, ${JSON.stringify(json)}), { type: M }) === ${JSON.stringify(json)};`;
  const text = `${short.replaceAll(/@C\b/g, '@JsonContract()').replaceAll(/@P\b/g, '@JsonProperty')}\n${json ? check : ''}`;
  return `import { ${NAMES.filter((name) => new RegExp(`\\b${name}\\b`).test(text)).join(', ')} } from '${entry}';\n${text}`;
}

/** What becomes of each file's `works`: `true`, `false`, or the name of what it throws. */
export async function outcomesOf(
  editors: readonly Editor[],
  files: readonly string[],
): Promise<Record<string, string>> {
  const { folder } = editors[0];
  for (const editor of editors) editor.emit();
  const script = `const outcomes = {};
for (const file of ${JSON.stringify(files)}) {
  const run = async () => String((await import('./' + file.replace(/ts$/, 'js'))).works());
  outcomes[file] = await run().catch((error) => error.name + ': ' + error.message);
}
console.log(JSON.stringify(outcomes));`;
  writeFileSync(path.join(folder, 'outcomes.js'), script);
  return JSON.parse((await node(['outcomes.js'], folder)).output);
}

/** What `classwire generate` writes for the example's document. */
export async function generatedIn(folder: string, ...flags: string[]): Promise<string> {
  const command = [
    'node_modules/classwire/dist/esm/tools/cli/main.js',
    'generate',
    `${root}examples/openapi-client/openapi.yaml`,
  ];
  const { status, output } = await node([...command, ...flags, '--out', 'generated.ts'], folder);
  if (status !== 0) throw new Error(output);
  return readFileSync(path.join(folder, 'generated.ts'), 'utf8');
}
