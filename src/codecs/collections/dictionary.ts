import { builtInTag } from '../../common/classes.js';
import { type JsonObject, isPlainObject, setOwn } from '../../common/objects.js';
import { numberTooLong } from '../../errors/explanations.js';
import { describe, quote } from '../../errors/wording.js';
import { nameUnder } from '../../model/member.js';
import type { NamingPolicy } from '../../model/naming.js';
import { isPlain } from '../../text/characters.js';
import { keysOf } from '../../text/key-order.js';
import type { Precision } from '../../text/parse.js';
import { FLOAT_NAMES, JsonNumber, isJsonNumber, isNumberText } from '../../values/json-number.js';
import type { Codec, CodecSettings } from '../codec.js';
import { ContainerCodec, METADATA_NAMES, isId, namesDictionary, reservedName, strayReference } from '../container.js';
import { type Context, FAILED, type Failed } from '../context.js';
import type { ReadContext, Slot } from '../read-context.js';
import { ENTRY_SIZE } from '../repetition.js';
import { isUntyped } from '../unwrap.js';
import type { WriteContext } from '../write-context.js';
import { checkCollisions } from './collisions.js';

function scalarIn(key: string, context: ReadContext): unknown {
  if (/^(true|false)$/i.test(key)) return key.length === 4;
  if (!isNumberText(key)) return key;
  const { maxNumberLength } = context.limits;
  if (key.length > maxNumberLength) context.stop(numberTooLong(maxNumberLength));
  return isPlain(key) ? Number(key) : JsonNumber.trusted(key);
}

/** A key is the text of its type's JSON. */
export function readKey(codec: Codec, key: string, context: ReadContext): unknown {
  if (codec.readKey) return codec.readKey(key, context);
  if (codec.scalar === 'string') return codec.read(key, context);
  if (codec.scalar === 'mixed') {
    const { value } = context.attempt(() => codec.read(key, context));
    return value === FAILED ? codec.read(scalarIn(key, context), context) : value;
  }
  const scalar = scalarIn(key, context);
  if (scalar !== key || FLOAT_NAMES.includes(key)) return codec.read(scalar, context);
  return context.fail('format', `expected ${codec.expected} as the key, found ${quote(key)}.`);
}

export function writeKey(
  codec: Codec,
  key: unknown,
  naming: NamingPolicy | undefined,
  context: WriteContext,
): string | Failed {
  if (codec.writeKey) return codec.writeKey(key, context) as string | Failed;
  const json = codec.write(key, context);
  if (json === FAILED) return FAILED;
  if (typeof json === 'string') {
    // As in .NET, a policy leaves the text of dates, GUIDs and the like alone.
    return naming && json === key && (codec.kind === 'string' || isUntyped(codec)) ? nameUnder(naming, json) : json;
  }
  if (typeof json === 'boolean') return json ? 'True' : 'False';
  if (typeof json === 'number' || isJsonNumber(json)) return String(json);
  return context.fail('unsupported', `${describe(key)} cannot be a key.`, "Declare mapOf(K, V, { as: 'entries' }).");
}

type AnyMap = Map<unknown, unknown>;

export const isMap = (value: unknown): value is AnyMap => builtInTag(value) === 'Map';

export const repeatedKey = (context: Context): Failed =>
  context.fail('duplicate-property', 'another entry has the same key, so one of them would be lost.');

/** A record or a `Map`: an object on the wire. */
export class DictionaryCodec extends ContainerCodec {
  readonly kind = 'dictionary';
  readonly expected = 'an object';

  constructor(
    settings: CodecSettings,
    readonly form: 'record' | 'map',
    readonly key: Codec,
    readonly value: Codec,
  ) {
    super(settings);
  }

  get precision(): Precision {
    return this.form === 'map' ? 'order' : 'value';
  }

  parts(): readonly Codec[] {
    return [this.key, this.value];
  }

  canWrite(value: object): boolean {
    return this.form === 'map' ? isMap(value) : isPlainObject(value);
  }

  bind(json: object, context: ReadContext, slot?: Slot): unknown {
    if (context.instances && this.form === 'map' && isMap(json)) return context.instances.copyMap(this, json, context);
    if (!isPlainObject(json)) return this.refuse(json, context);
    // An object that the caller has held may have gained keys since its order was noted.
    let keys = this.form === 'map' && context.isFromText ? keysOf(json) : Object.keys(json);
    const isNamed = namesDictionary(json, this.value, context);
    if (isNamed) keys = keys.filter((key) => key !== '$type');
    if (Array.isArray(json.$values) && keys.length <= 2) {
      return context.references || isNamed
        ? context.mismatch(this.expected, json.$values)
        : strayReference('$values', context);
    }
    if (isId(json.$ref) && keys.length === 1) return strayReference('$ref', context);

    const map = this.form === 'map' ? new Map() : undefined;
    const result = map ?? {};
    if (slot) slot.value = result;
    const level = context.enter(json, keys.length * ENTRY_SIZE);
    let ok = true;
    for (const name of keys) {
      context.path[level] = name;
      const item = json[name];
      if (item === undefined || (slot && name === '$id')) continue;
      const key = map ? readKey(this.key, name, context) : name;
      const value = this.value.read(item, context);
      if (map) checkCollisions(map, key, context);
      if (key === FAILED || value === FAILED || (map?.has(key) && repeatedKey(context))) ok = false;
      else if (map) map.set(key, value);
      else setOwn(result, name, value);
    }
    context.depth = level;
    return ok ? result : FAILED;
  }

  unbind(dictionary: object, context: WriteContext, target: JsonObject = {}): unknown {
    const naming = this.settings.dictionaryKeyNaming;
    const isMap = this.form === 'map';
    const keepsOrder = !isMap && !naming && !this.isTracked;
    const keys = isMap ? undefined : Object.keys(dictionary);
    const level = context.enter(dictionary, (keys?.length ?? (dictionary as AnyMap).size) * ENTRY_SIZE);
    for (const entry of keys ?? (dictionary as AnyMap)) {
      // A record's getter may throw.
      const key = keys ? (context.path[level] = entry as string) : entry[0];
      const value = keys ? (dictionary as JsonObject)[key as string] : entry[1];
      if (value === undefined) continue;
      context.path[level] = undefined;
      const name = keepsOrder ? (key as string) : writeKey(this.key, key, naming, context);
      if (name === FAILED) continue;
      context.path[level] = name;
      if (keepsOrder) setOwn(target, name, context.write(this.value, value));
      else if (this.isTracked && METADATA_NAMES.includes(name)) reservedName(context);
      else if (Object.hasOwn(target, name)) repeatedKey(context);
      else context.put(target, name, context.write(this.value, value));
    }
    context.depth = level;
    return target;
  }
}
