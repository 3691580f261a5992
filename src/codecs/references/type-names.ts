import { takesText } from '../blank.js';
import type { Codec } from '../codec.js';
import type { JsonObject } from '../json-kinds.js';
import type { ReadContext } from '../read-context.js';

/** Whether Json.NET's `TypeNameHandling` has named the object's .NET type, as in `"Shop.Tags, Shop"`. */
export const hasTypeName = (json: JsonObject): json is JsonObject & { $type: string } =>
  typeof json.$type === 'string' && /^[^ ,]+, ?\S/.test(json.$type);

/** Whether `$type` names the dictionary itself. In a dictionary that can hold it, another class's name is data. */
export const namesDictionary = (json: JsonObject, values: Codec, context: ReadContext): boolean =>
  hasTypeName(json) && (/^System\.(Collections|Dynamic)\./.test(json.$type) || !takesText(values, json.$type, context));

/** Whether `$values` stands in an object that only a mode which preserves references can read. */
export const needsReferences = (json: JsonObject, { references }: ReadContext): boolean =>
  !references && (json.$id !== undefined || json.$ref !== undefined || !hasTypeName(json));
