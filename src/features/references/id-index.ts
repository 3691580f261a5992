import type { Codec } from '../../codecs/codec.js';
import type { Place, Referable } from '../../codecs/features.js';
import { findTag } from '../../codecs/polymorphism/find-tag.js';
import { isScalar, unwrap } from '../../codecs/unwrap.js';
import { type JsonObject, cached, isContainer } from '../../common/objects.js';
import type { PathSegment } from '../../errors/path.js';

/** Every object that carries an `$id`, by that id, also in the parts of the document that the model ignores. */
export function indexIds(root: unknown, mayShare: boolean): Map<string, Place[]> {
  const index = new Map<string, Place[]>();
  const seen = mayShare ? new Set<object>() : undefined;
  const pending: Place[] = [];
  const visit = (json: unknown, parent?: Place, key?: PathSegment): void => {
    if (!isContainer(json) || seen?.has(json)) return;
    seen?.add(json);
    pending.push({ json, parent, key });
  };
  visit(root);
  for (let place = pending.pop(); place; place = pending.pop()) {
    const json = place.json as JsonObject | unknown[];
    if (Array.isArray(json)) {
      for (let at = 0; at < json.length; at++) visit(json[at], place, at);
      continue;
    }
    if (typeof json.$id === 'string') cached(index, json.$id, () => []).push(place);
    for (const key of Object.keys(json)) visit(json[key], place, key);
  }
  return index;
}

/** The codec that reads what `json` has under `key`, or undefined where that cannot be told or the model ignores it. */
function childOf(codec: Codec, json: JsonObject, key: PathSegment): Codec | undefined {
  const { core } = unwrap(codec);
  if (isScalar(core)) return undefined;
  switch (core.kind) {
    case 'list':
      return key === '$values' ? core : core.element;
    case 'tuple':
      return core.elements[key as number];
    case 'dictionary':
      return core.value;
    case 'class': {
      const { table, bindings } = core.reader.plan;
      return bindings[table.placeOf(String(key)) ?? -1]?.codec;
    }
    case 'polymorphic': {
      const { tag, contentKey } = findTag(json, core.cases, core.settings);
      const chosen = core.cases.find(tag)?.codec;
      if (contentKey === undefined) return chosen && childOf(chosen, json, key);
      return key === contentKey ? chosen : undefined;
    }
    case 'taggedUnion': {
      const chosen = core.choose(json);
      return chosen && childOf(chosen, json, key);
    }
    case 'oneOf':
    case 'any':
    case 'unknown':
    case 'unsupported':
    case 'toJSON':
    case 'custom':
      return undefined;
    default:
      return core satisfies never;
  }
}

/** The codec that will read the container at a place in the document, where that can be told. */
export function codecAt(place: Place, root: Codec): Referable | undefined {
  const way: Place[] = [];
  for (let step = place; step.parent; step = step.parent) way.push(step);
  const codec = way.reduceRight<Codec | undefined>(
    (outer, { parent, key }) => outer && childOf(outer, parent!.json as JsonObject, key!),
    root,
  );
  let core: Codec | undefined = codec && unwrap(codec).core;
  if (core?.kind === 'taggedUnion') core = core.choose(place.json as JsonObject);
  return core && 'bind' in core ? core : undefined;
}
