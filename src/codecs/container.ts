import { type Class, classOf, lineageOf } from '../common/classes.js';
import { type JsonObject, isPlainObject } from '../common/objects.js';
import { type Remedy, via } from '../errors/issue.js';
import type { PathSegment } from '../errors/path.js';
import { quote } from '../errors/wording.js';
import { registry } from '../model/metadata.js';
import { type Codec, type CodecBase, type CodecSettings, preservesReferences } from './codec.js';
import type { Context, Failed } from './context.js';
import type { IdWriter, Referable } from './features.js';
import type { Links } from './links/links.js';
import { Draft, type ReadContext, type Slot } from './read-context.js';
import { takesText } from './wrappers/nullable.js';
import type { WriteContext } from './write-context.js';

export const METADATA_NAMES: readonly string[] = ['$id', '$ref', '$values'];

/** Serializers count their ids. Any other `$id` or `$ref` may be data, as in a JSON Schema. */
export const isId = (id: unknown): id is string => typeof id === 'string' && /^[1-9]\d{0,14}$/.test(id);

export function strayReference(name: string, context: Context): Failed {
  return context.fail(
    'reference',
    `found ${name}, which is reference metadata.`,
    via('references', "Set references to 'preserve' to read it."),
  );
}

export function reservedName(context: Context): Failed {
  return context.fail('reference', 'this name is reserved while references are preserved.', 'Rename the key.');
}

/** The ids of a run that preserves references. */
export const idsOf = (context: WriteContext, { features }: CodecSettings): IdWriter =>
  (context.ids ??= features.references!.writer());

/** What classes and collections share: their values have an identity, so they can repeat or form a cycle. */
export abstract class ContainerCodec implements CodecBase {
  abstract readonly expected: string;
  readonly acceptsNull: boolean;
  /** Whether values get an `$id` on writing. */
  readonly isTracked: boolean;
  links: Links | undefined = undefined;

  constructor(
    readonly settings: CodecSettings,
    isTracked: boolean = preservesReferences(settings),
  ) {
    this.acceptsNull = settings.references === 'ignoreCycles';
    this.isTracked = isTracked;
  }

  read(this: Referable, json: unknown, context: ReadContext): unknown {
    if (this.links?.isBareId(json)) return this.links.follow(json, context);
    if (typeof json !== 'object' || json === null)
      return this.refuse(json === '' && this.acceptsNull && context.limits.emptyStringAsNull ? null : json, context);
    if (context.isFromText && json instanceof Draft) return json.build(json, context);
    const { references } = context;
    return references && isPlainObject(json) ? references.read(json, this, context) : this.bind(json, context);
  }

  write(value: unknown, context: WriteContext): unknown {
    if (typeof value !== 'object' || value === null || !this.canWrite(value)) return this.refuse(value, context);
    return this.links ? this.links.write(value, context) : this.writeWhole(value, context);
  }

  writeWhole(value: object, context: WriteContext): unknown {
    if (this.isTracked) return idsOf(context, this.settings).write(value, this, context);
    const level = context.levelOf(value);
    if (level < 0) return this.unbind(value, context);
    if (this.acceptsNull) return null;
    return preservesReferences(this.settings)
      ? context.cycle(level, "It passes only bare collections: use references: 'preserve', without preserve: false.")
      : context.cycle(level);
  }

  refuse(value: unknown, context: Context, remedy?: Remedy): null | Failed {
    return value === null && this.acceptsNull ? null : context.mismatch(this.expected, value, remedy);
  }

  abstract canWrite(value: object): boolean;
  /** Reads a container that is known not to be a `$ref`. It fills the slot's value if there already is one. */
  abstract bind(json: object, context: ReadContext, slot?: Slot): unknown;
  /** `target` is given when the value has an `$id`, and holds it already. */
  abstract unbind(value: object, context: WriteContext, target?: JsonObject): unknown;
}

/** Whether Json.NET's `TypeNameHandling` has named the object's .NET type, as in `"Shop.Tags, Shop"`. */
export const hasTypeName = (json: JsonObject): json is JsonObject & { $type: string } =>
  typeof json.$type === 'string' && /^[^ ,]+, ?\S/.test(json.$type);

/** Whether `$type` names the dictionary itself. In a dictionary that can hold it, another class's name is data. */
export const namesDictionary = (json: JsonObject, values: Codec, context: ReadContext): boolean =>
  hasTypeName(json) && (/^System\.(Collections|Dynamic)\./.test(json.$type) || !takesText(values, json.$type, context));

/** Whether `$values` stands in an object that only a mode which preserves references can read. */
export const needsReferences = (json: JsonObject, { references }: ReadContext): boolean =>
  !references && (json.$id !== undefined || json.$ref !== undefined || !hasTypeName(json));

export const HAS_A_NAMESAKE = 'Two classes have one name, as after a hot reload. Make the instance again.';

/** For a value that is refused where one of these classes is declared, though it is of a class with that name. */
export function remedyForNamesake(value: unknown, declared: readonly Class[]): string | undefined {
  const lineage = lineageOf(classOf(Object(value)));
  const isNamesake = (type: Class): boolean => lineage.some((own) => own !== type && own.name === type.name);
  return declared.some(isNamesake) ? HAS_A_NAMESAKE : undefined;
}

export interface Step {
  readonly parent?: Step | undefined;
  readonly key?: PathSegment;
}

export const under = (place: Step, path: readonly PathSegment[]): Step =>
  path.reduce<Step>((parent, key) => ({ parent, key }), place);

export function pathTo(place: Step): PathSegment[] {
  const path: PathSegment[] = [];
  for (; place.parent; place = place.parent) path.push(place.key!);
  return path.reverse();
}

type Originals = WeakMap<object, { value: object; codec: Referable }>;

/** For an untyped copy in extension data, the typed value that the model read under the same id. Both copies of the package share it. */
export const typedOriginals = (): Originals => ((registry() as { originals?: Originals }).originals ??= new WeakMap());

/** The other way: for such a typed value, its untyped copy. */
export const untypedCopies = (): WeakMap<object, object> =>
  ((registry() as { copies?: WeakMap<object, object> }).copies ??= new WeakMap());

export const unknownId = (id: string, context: ReadContext): unknown =>
  context.fail('reference', `no object has the $id ${quote(id)} that $ref names.`, undefined, [], {
    facts: { isUnknownId: true },
  });
