import { orUndefined, reachedFrom } from '../../../common/objects.js';
import { GenerateError } from '../error.js';
import { MAX_DEPTH } from '../limits.js';
import { dropImpossible, foldConstants } from './constants.js';
import type { Files } from './files.js';
import {
  docsIn,
  enumAllowsNothing,
  hasWideSample,
  leavesOutNull,
  limitsIn,
  readType,
  readValues,
  saysNullable,
} from './keywords.js';
import { type Node, child, entriesOf, isObject, itemsOf, mismatch, textIfAny, textOf } from './node.js';
import { type Discriminator, type Schema, basesOf, covers, emptySchema, hasStructure, isBare } from './schema.js';

const ADDING = ['if', 'dependentSchemas', 'dependencies'];
const UNENFORCED = new Set([
  ...ADDING,
  ...['not', 'dependentRequired', 'propertyNames', 'patternProperties', 'minProperties', 'maxProperties', 'contains'],
  ...['unevaluatedProperties', 'unevaluatedItems', '$dynamicRef', '$recursiveRef'],
]);

const METASCHEMA = /^https?:\/\/json-schema\.org\/(draft[^#]*\/)?schema(#|$)/;

/** Most schemas have no others. */
const SIMPLE = new Set(['$ref', 'type', 'format', 'nullable', 'title', 'description', 'example', 'default']);

/** Whether it only names types. */
const isTypeOnly = (schema: Schema): boolean =>
  !!schema.kinds &&
  !hasStructure(schema) &&
  !schema.limits &&
  basesOf(schema).length + schema.groups.length + schema.unenforced.length === 0;

const areOtherKinds = ({ kinds }: Schema, { kinds: others }: Schema): boolean =>
  !!kinds && !!others && !others.some((kind) => covers(kinds, kind)) && !kinds.some((kind) => covers(others, kind));

/** Reads every schema that can be reached, each once. */
export class SchemaReader {
  /** The schemas that a `$ref` names. */
  readonly targets = new Set<Schema>();
  readonly discriminators: Discriminator[] = [];
  readonly #all: Schema[] = [];
  readonly #known = new Map<unknown, Schema>();
  readonly #references: (() => void)[] = [];

  /** Those whose `type` lists `null` beside others. */
  readonly #nullByType: Schema[] = [];
  /** Each `oneOf` and `anyOf` as it was written, since many are folded into something simpler. */
  readonly #unions: [Schema, branches: Schema[]][] = [];

  /** Unless it `isStrict`, an empty enum says nothing, and any keyword that allows `null` wins over the others. */
  constructor(
    readonly files: Files,
    readonly byKey: ReadonlyMap<string, Node>,
    readonly isStrict: boolean,
  ) {}

  /** References are followed only in `finish`, so that a long chain of them needs no deep stack. */
  read(node: Node): Schema {
    const { value } = node;
    const identity = typeof value === 'boolean' ? `${node.file}#${node.pointer}` : value;
    if (typeof value !== 'boolean' && !isObject(value)) mismatch(node, 'a schema');
    let schema = this.#known.get(identity);
    if (schema) return schema;
    schema = emptySchema(this.#all.length, node);
    this.#all.push(schema);
    this.#known.set(identity, schema);
    if (value === false) schema.kinds = [];
    if (isObject(value)) this.#fill(node, value, schema);
    return schema;
  }

  finish(): void {
    for (const follow of this.#references) follow();
    if (this.isStrict) for (const [schema, branches] of this.#unions) dropImpossible(schema, branches);
    for (const schema of this.#all) {
      // To be itself is no news, as long as it has another part.
      if (schema.allOf.length > 1) schema.allOf = schema.allOf.filter((part) => part.ref !== schema || !isBare(part));
      foldConstants(schema, this.isStrict);
    }
    this.#checkChains();
    // A list cannot be written without its items.
    const itemsAndBases = (schema: Schema): Schema[] => [...basesOf(schema), ...(schema.items ? [schema.items] : [])];
    for (const schema of this.#all)
      if (schema.items) schema.writeOnly ||= reachedFrom([schema.items], itemsAndBases).some((part) => part.writeOnly);
    for (const [schema, branches] of this.#unions) {
      for (const way of ['readOnly', 'writeOnly'] as const)
        schema[way] ||= branches.every((branch) => reachedFrom([branch], basesOf).some((part) => part[way]));
    }
    for (const schema of this.#nullByType) {
      const bases = reachedFrom(basesOf(schema), (base) => (base.isNullable ? [] : basesOf(base)));
      if (bases.some((base) => base.values && !base.isNullable)) schema.isNullable = false;
    }
  }

  #checkChains(): void {
    const heights = new Map<Schema, number>();
    const heightOf = (schema: Schema, depth: number): number => {
      let height = heights.get(schema);
      if (height === -1) throw new GenerateError(schema.place, 'its $refs lead back to it, so it describes nothing.');
      if (height === undefined && depth <= MAX_DEPTH) {
        heights.set(schema, -1);
        height = basesOf(schema).reduce((most, base) => Math.max(most, heightOf(base, depth + 1) + 1), 0);
        heights.set(schema, height);
      }
      if (height === undefined || height > MAX_DEPTH)
        throw new GenerateError(schema.place, `it is in a chain of more than ${MAX_DEPTH} $refs and allOfs.`);
      return height;
    };
    for (const schema of this.#all) if (schema.ref || schema.allOf.length > 0) heightOf(schema, 0);
  }

  #refer(find: () => Node, use: (target: Schema) => void): void {
    this.#references.push(() => {
      const target = this.read(find());
      this.targets.add(target);
      use(target);
    });
  }

  #fill(node: Node, raw: Record<string, unknown>, schema: Schema): void {
    const reference = child(node, '$ref');
    // A value that is itself a schema stays plain JSON, unless the user has saved the metaschema.
    const isUnchecked =
      reference && METASCHEMA.test(textOf(reference)) && !orUndefined(() => this.files.resolve(reference));
    if (isUnchecked) schema.unenforced.push('$ref');
    else if (reference)
      this.#refer(
        () => this.files.resolve(reference),
        (target) => (schema.ref = target),
      );
    schema.title = textIfAny(raw.title);
    schema.docs = docsIn(raw);
    schema.example = Array.isArray(raw.examples) ? raw.examples[0] : raw.example;
    schema.hasWideSample = hasWideSample(raw);
    schema.readOnly = raw.readOnly === true;
    schema.writeOnly = raw.writeOnly === true;
    schema.isAbstract = raw['x-abstract'] === true;
    schema.tag = textIfAny(raw['x-discriminator-value'] ?? raw['x-ms-discriminator-value']);
    readType(node, schema);
    if (this.isStrict && schema.isNullable && schema.kinds?.length && !(saysNullable(raw) || raw.oneOf || raw.anyOf))
      this.#nullByType.push(schema);
    const keys = Object.keys(raw);
    if (keys.every((key) => SIMPLE.has(key))) return;
    schema.unenforced.push(...keys.filter((key) => UNENFORCED.has(key)));
    schema.limits = limitsIn(node);
    readValues(node, schema);
    this.#readObject(node, raw, schema);
    this.#readArray(node, schema);
    schema.allOf = itemsOf(child(node, 'allOf')).map((part) => this.read(part));
    schema.discriminator = this.#discriminatorIn(node);
    if (schema.discriminator) this.discriminators.push(schema.discriminator);
    this.#readGroup(node, 'oneOf', schema);
    this.#readGroup(node, 'anyOf', schema);
    if (!this.isStrict) return;
    if (leavesOutNull(raw)) schema.isNullable = false;
    if (enumAllowsNothing(raw)) Object.assign(schema, { kinds: [], values: undefined, isNullable: false });
  }

  #readOrFalse(node: Node | undefined): Schema | false | undefined {
    return node && node.value !== false && this.read(node);
  }

  /** Documents in many files put a `$ref` in the place of the whole list. */
  #propertiesIn(node: Node): Node | undefined {
    const properties = child(node, 'properties');
    return typeof child(properties, '$ref')?.value === 'string' ? this.files.follow(properties!) : properties;
  }

  #readObject(node: Node, raw: Record<string, unknown>, schema: Schema): void {
    const properties = entriesOf(this.#propertiesIn(node));
    if (properties.length > 0) schema.properties = new Map(properties.map(([name, one]) => [name, this.read(one)]));
    // Draft 3 has `required: true` on the property itself, and the habit lives on.
    const required = [
      ...(typeof raw.required === 'boolean' ? [] : itemsOf(child(node, 'required')).map(textOf)),
      ...properties.filter(([, one]) => child(one, 'required')?.value === true).map(([name]) => name),
    ];
    if (required.length > 0) schema.required = required;
    schema.additional = this.#readOrFalse(child(node, 'additionalProperties'));
    const patterned = entriesOf(child(node, 'patternProperties')).map(([, one]) => this.read(one));
    if (patterned.length > 0) schema.patterned = patterned;
    schema.patternsCoverAll = Object.keys(raw.patternProperties ?? {}).some((one) => /^\^?(\.[*+]\$?)?$/.test(one));
    schema.mayHaveMore =
      schema.unenforced.some((keyword) => ADDING.includes(keyword)) ||
      !!raw.unevaluatedProperties ||
      raw['x-kubernetes-preserve-unknown-fields'] === true;
  }

  #readArray(node: Node, schema: Schema): void {
    const items = child(node, 'items');
    const isOldTuple = Array.isArray(items?.value);
    const prefix = itemsOf(isOldTuple ? items : child(node, 'prefixItems')).map((one) => this.read(one));
    if (prefix.length > 0) schema.prefix = prefix;
    schema.items = this.#readOrFalse(isOldTuple ? child(node, 'additionalItems') : items);
  }

  #discriminatorIn(node: Node): Discriminator | undefined {
    const given = child(node, 'discriminator') ?? child(node, 'x-discriminator');
    if (!given) return undefined;
    const mapping = new Map<string, Schema>();
    for (const [tag, one] of entriesOf(child(given, 'mapping'))) {
      this.#refer(
        () => this.byKey.get(textOf(one)) ?? this.files.resolve(one),
        (target) => mapping.set(tag, target),
      );
    }
    const property = child(given, 'propertyName') ?? given;
    return { property: isObject(property.value) ? mismatch(given, 'a propertyName') : textOf(property), mapping };
  }

  #readGroup(node: Node, keyword: string, schema: Schema): void {
    const nodes = itemsOf(child(node, keyword));
    if (nodes.length === 0) return;
    const isWhole = (at: number): boolean => !child(nodes[at], '$ref');
    const all = nodes.map((one) => this.read(one));
    const branches = all.filter((branch, at) => !(isWhole(at) && branch.kinds?.length === 0));
    if (all.some((branch) => branch.isNullable)) schema.isNullable = true;
    if (branches.length > 0) this.#unions.push([schema, branches]);
    const { discriminator } = schema;
    if (branches.length === 0) schema.kinds = [];
    else if (!schema.kinds && all.every((branch, at) => isWhole(at) && isTypeOnly(branch)))
      schema.kinds = branches.flatMap((branch) => branch.kinds!);
    else if (branches.length === 1 && !discriminator && !(this.isStrict && areOtherKinds(schema, branches[0])))
      schema.allOf.push(branches[0]);
    else schema.groups.push({ keyword, branches, discriminator });
  }
}
