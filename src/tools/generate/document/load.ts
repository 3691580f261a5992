import { quote, suggest } from '../../../errors/wording.js';
import { GenerateError, type Place } from '../error.js';
import { exportName } from '../names.js';
import type { GenerateOptions } from '../options.js';
import { TypeNames } from '../type-names.js';
import { Files } from './files.js';
import { child, textIfAny } from './node.js';
import { rootsOf, stemOf, versionOf } from './roots.js';
import { type Discriminator, type Schema, emptySchema, isBare } from './schema.js';
import { SchemaReader } from './schema-reader.js';

export interface Document {
  /** Every schema that has a name. */
  readonly named: readonly Schema[];
  /** Those to export, whether or not anything refers to them. */
  readonly wanted: readonly Schema[];
  /** By the document's own names. */
  readonly byKey: ReadonlyMap<string, Schema>;
  /** Those of every schema, named or not. */
  readonly discriminators: readonly Discriminator[];
  readonly names: TypeNames;
  readonly place: Place;
  /** A JSON Schema may say so with `$schema`, and OpenAPI must. */
  readonly dialect: 'openapi' | 'json-schema' | 'unstated';
  /** The tool that says that it wrote the document. */
  readonly generator: string;
}

const STEPS = /^(components|schemas|definitions|\$defs|properties|items|schema|content|paths|(all|any|one)Of)$/;

/** For a schema that is referred to, but is not among the document's named ones. */
function labelOf({ place: { file, pointer } }: Schema): string {
  const keys = pointer
    .split('/')
    .slice(1)
    .map((key) => key.replace(/~[01]/g, ' '));
  const isDefinition = /^(schemas|definitions|\$defs)$/.test(keys.at(-2) ?? '');
  return (isDefinition ? keys.at(-1)! : keys.filter((key) => !STEPS.test(key)).join(' ')) || stemOf(file);
}

const isMereRef = (schema: Schema): boolean => !!schema.ref && schema.allOf.length === 0 && isBare(schema);

export function load(file: string, { only, root, rename, side }: GenerateOptions): Document {
  const files = new Files(file, root);
  const roots = rootsOf(files);
  const keyed = roots.filter(({ key }) => key !== undefined);
  const reader = new SchemaReader(files, new Map(keyed.map(({ key, node }) => [key!, node])), side === 'server');
  const read = roots.map(({ node }) => reader.read(node));
  reader.finish();

  const own = new Set(read.slice(0, keyed.length));
  const labels = new Map<Schema, string>();
  const byKey = new Map<string, Schema>();
  keyed.forEach(({ key, label }, index) => {
    let schema = read[index];
    // A name whose schema is kept in another file is that schema's name, and not a second one for it.
    if (isMereRef(schema) && !schema.isNullable && !own.has(schema.ref!) && !labels.has(schema.ref!))
      schema = schema.ref!;
    // A YAML alias gives one schema two names.
    if (labels.has(schema)) schema = { ...emptySchema(-1 - index, schema.place), ref: schema };
    labels.set(schema, label);
    byKey.set(key!, Object.assign(schema, { key }));
  });
  const wanted = new Set(labels.keys());
  read.forEach((body, index) => {
    if (index < keyed.length || labels.has(body)) return;
    if (!isMereRef(body)) labels.set(body, roots[index].label);
    wanted.add(isMereRef(body) ? body.ref! : body);
  });
  for (const target of reader.targets) if (!labels.has(target)) labels.set(target, (target.key = labelOf(target)));

  const names = new TypeNames(files.root, rename);
  const named = [...labels.keys()];
  const texts = [...labels.values()];
  // In two rounds, so that no body takes the name of one of the document's own schemas.
  const keys = keyed.map(({ key }) => key);
  const taken = [...names.takeAll(texts.slice(0, keys.length), keys), ...names.takeAll(texts.slice(keys.length), [])];
  named.forEach((schema, index) => (schema.name = taken[index]));

  const choose = (name: string): Schema => {
    const found =
      byKey.get(name) ?? named[taken.indexOf(name)] ?? named[texts.findIndex((text) => exportName(text) === name)];
    if (found) return found;
    throw new GenerateError(
      files.root,
      `it has no schema named ${quote(name)}. ${suggest(name, [...byKey.keys(), ...taken])}`.trimEnd(),
    );
  };
  const generator = textIfAny(child(files.root, 'x-generator')?.value) ?? '';
  return {
    named,
    wanted: only?.map(choose) ?? [...wanted],
    byKey,
    discriminators: reader.discriminators,
    names,
    place: files.root,
    dialect: versionOf(files.root) ? 'openapi' : child(files.root, '$schema') ? 'json-schema' : 'unstated',
    generator,
  };
}
