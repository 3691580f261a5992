import { classOf, inheritedProperty } from '../../common/classes.js';
import { type JsonObject, isPlainObject } from '../../common/objects.js';
import { foldCase } from '../../model/naming.js';
import type { CodecSettings } from '../codec.js';
import type { Cases } from './cases.js';

/** The key under which `json` holds `name`, if it does. */
export function keyOf(
  json: JsonObject,
  name: string,
  { caseInsensitive }: Pick<CodecSettings, 'caseInsensitive'>,
): string | undefined {
  const isThere = Object.hasOwn(json, name) || (!isPlainObject(json) && inheritedProperty(classOf(json), name)?.get);
  if (isThere && json[name] !== undefined) return name;
  if (!caseInsensitive) return undefined;
  const folded = foldCase(name);
  return Object.keys(json).findLast((key) => key.length === name.length && foldCase(key) === folded);
}

/** Where an object keeps its tag and its members. With no `contentKey` they are absent, or stand beside the tag. */
export interface TagPlace {
  readonly tag?: unknown;
  readonly tagKey?: string;
  readonly contentKey?: string;
}

export function findTag(json: JsonObject, cases: Cases, options: CodecSettings): TagPlace {
  const { style, discriminator, content } = cases.contract;
  if (style === 'external') return cases.envelopes.findKey(json, cases);
  const settings = { caseInsensitive: cases.caseInsensitive ?? options.caseInsensitive };
  const tagKey = keyOf(json, discriminator, settings);
  if (tagKey === undefined) return {};
  return { tag: json[tagKey], tagKey, contentKey: style === 'internal' ? undefined : keyOf(json, content, settings) };
}
