import { classOf } from '../../../common/classes.js';
import { type JsonObject, isJsonObject, isPlainObject, setOwn } from '../../../common/objects.js';
import { SOURCE } from '../../../common/stand-in.js';
import { describe, listOf } from '../../../errors/wording.js';
import { JsonModelError } from '../../../index.js';
import { type Codec, FAILED, type Resolver } from '../../../seam/index.js';
import type { Context } from '../codecs.js';
import type { Discriminator, TypeEntry } from '../tables.js';

type TagOptions = NonNullable<TypeEntry['options']>;

/** Under `'keep'`: the class that a tag chooses. The tag is taken out of the input. */
export function takeTag(value: unknown, { discriminator, keepDiscriminatorProperty }: TagOptions): unknown {
  if (typeof value !== 'object' || value === null) return undefined;
  const { property, subTypes } = discriminator!;
  const chosen = subTypes.find((sub) => sub.name === (value as JsonObject)[property]);
  if (!keepDiscriminatorProperty) delete (value as JsonObject)[property];
  return chosen?.value;
}

/** Under `'keep'`: puts the tag on the instance, which is then written as what it is. */
export function putTag(value: unknown, { discriminator }: TagOptions): undefined {
  const { property, subTypes } = discriminator!;
  if (!value || subTypes.length === 0) return;
  const known = subTypes.find((sub) => sub.value === value.constructor);
  if (!known) throw new JsonModelError(`@Type: ${describe(value)} is not among the subTypes. Add it to them.`);
  (value as JsonObject)[property] = known.name;
}

/** Under `'refuse'`, which changes neither. `only` is the declared class's codec, where there are no subTypes. */
export function taggedCodec(options: TagOptions, resolver: Resolver, only?: Codec): Codec {
  const { property, subTypes } = options.discriminator!;
  const expected = 'an object';
  const refuse = (tag: unknown, context: Context): unknown => {
    const tags = listOf(subTypes.map(({ name }) => JSON.stringify(name)));
    return context.fail('discriminator', `expected ${tags}, found ${describe(tag)}.`, undefined, [property]);
  };
  const caseOf = (value: JsonObject): Discriminator['subTypes'][number] | undefined => {
    const type = classOf(value);
    return subTypes.find((sub) => sub.value === type) ?? subTypes.find((sub) => sub.name === value[property]);
  };
  return {
    kind: 'custom',
    expected,
    acceptsNull: false,
    read(json, context) {
      if (!isJsonObject(json)) return context.mismatch(expected, json);
      const chosen = subTypes.find((sub) => sub.name === json[property]) ?? caseOf(json);
      const codec = chosen ? resolver.codecFor(chosen.value) : only;
      if (!codec) return refuse(json[property], context);
      // An entity cannot be copied without losing its getters.
      if (options.keepDiscriminatorProperty || !isPlainObject(json)) return codec.read(json, context);
      const { [property]: tag, ...rest } = json;
      (rest as { [SOURCE]?: object })[SOURCE] = json;
      return codec.read(rest, context);
    },
    write(value, context) {
      if (only) return only.write(value, context);
      if (!isJsonObject(value)) return context.mismatch(expected, value);
      const chosen = caseOf(value);
      if (!chosen)
        return context.fail('discriminator', `${describe(value)} is not among the subTypes.`, 'Add it to them.');
      const json = resolver.codecFor(chosen.value).write(value, context);
      if (json !== FAILED && json !== undefined) setOwn(json as JsonObject, property, chosen.name);
      return json;
    },
  };
}
