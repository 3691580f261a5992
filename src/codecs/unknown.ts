import { type Container, type JsonObject, isContainer, isPlainObject, setOwn } from '../common/objects.js';
import { describe } from '../errors/wording.js';
import { currentKeysOf, keyOrder } from '../text/key-order.js';
import { isJsonNumber, toExactNumber } from '../values/json-number.js';
import type { CodecBase, Resolver } from './codec.js';
import { type Context, FAILED } from './context.js';
import type { ReadContext } from './read-context.js';
import type { WriteContext } from './write-context.js';

/** Fills `target` with what `convert` makes of each of `source`'s children, and returns it or `FAILED`. */
export function convertChildren(
  source: Container,
  target: Container,
  context: Context,
  convert: (child: unknown) => unknown,
  skip?: string,
): unknown {
  const keys = Array.isArray(source) ? undefined : currentKeysOf(source);
  const level = context.enter(source, (keys ?? (source as unknown[])).length);
  let ok = true;
  for (const key of keys ?? (source as unknown[]).keys()) {
    context.path[level] = key;
    const child = (source as JsonObject)[key];
    if (key === skip || (child === undefined && typeof key === 'string')) continue;
    const converted = convert(child);
    if (converted === FAILED) ok = false;
    else if (Array.isArray(target)) target.push(converted);
    else setOwn(target, key as string, converted);
  }
  context.depth = level;
  return ok ? target : FAILED;
}
export const emptyLike = (value: Container): Container => (Array.isArray(value) ? [] : {});

/** Plain JSON, copied as it is: no option renames, quotes or wraps anything in it. */
export class UnknownCodec implements CodecBase {
  readonly kind = 'unknown';
  readonly expected = 'any JSON';
  readonly acceptsNull = true;
  readonly precision: CodecBase['precision'] = 'magnitude';

  constructor(readonly resolver: Resolver) {}

  read(json: unknown, context: ReadContext): unknown {
    if (typeof json === 'string' || typeof json === 'boolean' || json === null || Number.isFinite(json)) return json;
    if (isContainer(json)) return convertChildren(json, emptyLike(json), context, (child) => this.read(child, context));
    if (isJsonNumber(json)) return toExactNumber(json.text) ?? json;
    if (typeof json === 'number' && this.resolver.settings.namedFloats) return json;
    return context.fail('type', `expected plain JSON, found ${describe(json)}.`, 'Declare a type for it.');
  }

  write(value: unknown, context: WriteContext): unknown {
    if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
    if (context.keeps(value)) return value;
    if (isJsonNumber(value)) return context.number(value.text);
    if (!isContainer(value) || typeof (value as JsonObject).toJSON === 'function')
      return this.#writeApart(value, context);
    const level = context.levelOf(value);
    if (level < 0) return convertChildren(value, emptyLike(value), context, (child) => this.write(child, context));
    return this.resolver.settings.references === 'ignoreCycles'
      ? null
      : context.cycle(level, "Plain JSON has no references: declare a type, and set references to 'preserve'.");
  }

  /** It will be read as plain JSON, so no id inside it may link to the rest of the document, or the reverse. */
  #writeApart(value: unknown, context: WriteContext): unknown {
    const { identities } = context;
    context.identities = undefined;
    const json = this.resolver.any.write(value, context);
    context.identities = identities;
    return json;
  }
}

/** The same, with every number digit for digit, and keys in their order. */
export class VerbatimCodec extends UnknownCodec {
  override readonly precision: CodecBase['precision'] = 'order';

  override read(json: unknown, context: ReadContext): unknown {
    if (isJsonNumber(json)) return String(Number(json.text)) === json.text ? Number(json.text) : json;
    const copy = this.copy(json, context);
    const order = keyOrder.get(json as object);
    if (order && isPlainObject(copy)) keyOrder.set(copy, order);
    return copy;
  }

  /** An object may be another program's dictionary, whose integer-like keys a plain one cannot keep in order. */
  override write(value: unknown, context: WriteContext): unknown {
    const json = this.copyOut(value, context);
    if (keyOrder.has(value as object) && isPlainObject(json)) {
      const added = Object.keys(json).filter((key) => !Object.hasOwn(value as object, key));
      const kept = currentKeysOf(value as object).filter((key) => Object.hasOwn(json, key));
      context.order(json, [...added, ...kept]);
    }
    return json;
  }

  protected copy(json: unknown, context: ReadContext): unknown {
    return super.read(json, context);
  }

  protected copyOut(value: unknown, context: WriteContext): unknown {
    return super.write(value, context);
  }
}
