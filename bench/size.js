// The minified, gzipped bundles of a small program, with checks of their size and that they hold nothing unused.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { table } from './support/measure.js';

const inferred = `
import { DateOnly, JsonDerivedType, JsonIgnore, JsonProperty, JsonRequired, deserialize, serialize } from '../dist/esm/index.js';

@JsonDerivedType(() => Dog, 'dog')
@JsonDerivedType(() => Cat, 'cat')
abstract class Animal {
  @JsonRequired name = '';
  @JsonProperty('born_on', DateOnly) bornOn?: DateOnly;
  @JsonProperty(() => [Animal]) friends: Animal[] = [];
  @JsonIgnore cache = new Map<string, number>();
}
class Dog extends Animal { breed = ''; }
class Cat extends Animal { lives = 9; }

const text = serialize([new Dog(), new Cat()], { references: 'preserve' });
console.log(deserialize([Animal], text, { references: 'preserve' }));
`;

const contracts = `
import { DateOnly, JsonContract, JsonDerivedType, JsonIgnore, JsonProperty, JsonRequired, deserialize, optional, serialize } from '../dist/esm/core.js';

@JsonContract()
@JsonDerivedType(() => Dog, 'dog')
@JsonDerivedType(() => Cat, 'cat')
abstract class Animal {
  @JsonRequired @JsonProperty(String) name = '';
  @JsonProperty('born_on', optional(DateOnly)) bornOn?: DateOnly;
  @JsonProperty(() => [Animal]) friends: Animal[] = [];
  @JsonIgnore cache = new Map<string, number>();
}
class Dog extends Animal { @JsonProperty(String) breed = ''; }
class Cat extends Animal { @JsonProperty(Number) lives = 9; }

const text = serialize([new Dog(), new Cat()]);
console.log(deserialize([Animal], text));
`;

const unused =
  /\/(stream|tools|schema|document|integrations)\/|enum|guid\b|epoch|tuple|one-of|validated|converter|time-span|populate|instance-matcher|tagged|union-table|constrained|keywords|least-value|flags|date-time|date-format|date-pattern|plain-json|problem-details|envelope|extension-data|mapper|\/links\/|identity/;

async function measure(program, leftOut) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: program, loader: 'ts', resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
    metafile: true,
  });
  const [{ contents }] = outputFiles;
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, input]) => input.bytesInOutput > 0,
  );
  assert.deepEqual(
    inputs.map(([file]) => file).filter((file) => leftOut.some((pattern) => pattern.test(file))),
    [],
  );

  const sizes = new Map([
    ['minified and gzipped', gzipSync(contents, { level: 9 }).length],
    ['minified', contents.length],
  ]);
  for (const [file, { bytesInOutput }] of inputs) {
    const part = `of which ${/reflect-metadata|(?<=features\/)\w+(?=\/)|(?<=esm\/)(?!features\/\w+\/)\w+(?=\/)/.exec(file)?.[0] ?? 'the program'}`;
    sizes.set(part, (sizes.get(part) ?? 0) + bytesInOutput);
  }
  return sizes;
}

const main = await measure(inferred, [unused, /arguments|construction|same-fields/]);
const core = await measure(contracts, [unused, /\/features\/|node_modules/]);
const kilobytes = (bytes) => (bytes ? `${(bytes / 1000).toFixed(1)} KB` : '');
const rows = [...new Set([...main.keys(), ...core.keys()])].map((row) => [
  row,
  kilobytes(main.get(row)),
  kilobytes(core.get(row)),
]);
console.log(table(['Bundle of a small model', 'classwire', 'classwire/core'], rows));

// The aim is 35,000 bytes for `classwire/core`, so lower its bound whenever it shrinks. The main entry has no aim, and its
// bound only catches growth that nobody meant.
for (const [entry, sizes, most] of [
  ['classwire', main, 69_700],
  ['classwire/core', core, 41_200],
]) {
  const size = sizes.get('minified and gzipped');
  assert.ok(size <= most, `The bundle of ${entry} is ${size} bytes gzipped, which is over ${most}.`);
}
