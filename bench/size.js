// The minified, gzipped bundle of a small program, and a check that it holds nothing that the program does not use.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { table } from './support/measure.js';

const example = `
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

const { outputFiles, metafile } = await build({
  stdin: { contents: example, loader: 'ts', resolveDir: import.meta.dirname },
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  write: false,
  metafile: true,
});
const [{ contents }] = outputFiles;
const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, input]) => input.bytesInOutput > 0);

const unused =
  /\/(stream|cli|schema|document|integrations)\/|enum|guid\b|epoch|tuple|one-of|validated|converter|time-span|populate|instance-matcher|tagged|union-table|constrained|keywords|least-value|flags|date-time|date-format|date-pattern|plain-json|problem-details/;
assert.deepEqual(
  inputs.map(([file]) => file).filter((file) => unused.test(file)),
  [],
);

const parts = new Map();
for (const [file, { bytesInOutput }] of inputs) {
  const part = /reflect-metadata|(?<=esm\/)\w+(?=\/)/.exec(file)?.[0] ?? 'the program';
  parts.set(part, (parts.get(part) ?? 0) + bytesInOutput);
}
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;
console.log(
  table(
    ['Bundle of the opening example', 'size'],
    [
      ['minified and gzipped', kilobytes(gzipSync(contents, { level: 9 }).length)],
      ['minified', kilobytes(contents.length)],
      ...[...parts].sort((a, b) => b[1] - a[1]).map(([part, bytes]) => [`of which ${part}`, kilobytes(bytes)]),
    ],
  ),
);
