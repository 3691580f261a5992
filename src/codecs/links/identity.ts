import type { Class } from '../../common/classes.js';
import type { JsonObject } from '../../common/objects.js';
import type { ClassRecord, IdentityRule } from '../../model/rules.js';
import type { ClassCodec } from '../objects/class-codec.js';
import type { ObjectReader } from '../objects/object-reader.js';
import type { ReadContext, Slot } from '../read-context.js';
import { Links } from './links.js';
import { readIdsOf } from './read-ids.js';

/** The rule of one `@JsonIdentity`, with its code. The class and its subclasses share one set of ids. */
export class Identity implements IdentityRule {
  constructor(
    readonly owner: Class,
    readonly key: string,
  ) {}

  linksTo(codec: ClassCodec): Links {
    return new Links(this, codec, [codec]);
  }

  /** Reads an object that is written out whole, and makes its id known. */
  define(reader: ObjectReader, json: JsonObject, context: ReadContext, slot: Slot = {}): unknown {
    return readIdsOf(context).define(reader, json, slot, context);
  }

  /** For `fromPlain`: makes known the id of an instance that is taken as it is. */
  keep({ reader }: ClassCodec, instance: object, context: ReadContext): unknown {
    return readIdsOf(context).keep(reader, instance, context);
  }

  /** For `populate`: links to the id in `json`, or else to the instance's own, give the instance. */
  adopt({ reader }: ClassCodec, json: JsonObject, instance: object, context: ReadContext): void {
    readIdsOf(context).adopt(reader, json, instance, context);
  }
}

/** As in Jackson, the id is written first, so that a reader knows it before it meets any link to it. */
export const identityRecord = (type: Class, key: string): ClassRecord => ({
  identity: new Identity(type, key),
  members: [{ key, rules: { order: Number.MIN_SAFE_INTEGER } }],
});
