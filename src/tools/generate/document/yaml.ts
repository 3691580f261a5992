import { type Node as YamlNode, type YAMLMap, LineCounter, isAlias, isMap, isScalar, parseDocument } from 'yaml';
import { setOwn } from '../../../common/objects.js';
import type { JsonValue } from '../../../text/tree.js';
import { JsonNumber } from '../../../values/json-number.js';
import { GenerateError, type Place, under } from '../error.js';
import { MAX_ALIASED_VALUES, MAX_BYTES, MAX_DEPTH } from '../limits.js';
import { isObject } from './node.js';

interface Anchored {
  /** Undefined until the anchored value has ended. */
  value?: JsonValue;
  size: number;
  characters: number;
}

function scalarOf(value: unknown, source: string | undefined): JsonValue {
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : new JsonNumber(`${value}`);
  // A tag such as !!timestamp makes an object, of which JSON has only the text.
  return typeof value === 'object' && value !== null ? source! : (value as JsonValue);
}

/** The package's own conversion allows cycles, and counts aliases where it is their size that matters. */
class Conversion {
  readonly #anchors = new Map<string, Anchored>();
  #size = 0;
  #characters = 0;
  #aliased = 0;
  #aliasedCharacters = 0;

  valueOf(node: YamlNode | null, place: Place, depth: number): JsonValue {
    if (node === null) return null;
    if (depth > MAX_DEPTH) throw new GenerateError(place, `it is nested more than ${MAX_DEPTH} levels deep.`);
    if (isAlias(node)) return this.#aliasedBy(node.source, place);
    const anchored: Anchored = { size: this.#size++, characters: this.#characters };
    if (isScalar(node)) this.#characters += node.source?.length ?? 0;
    if (node.anchor) this.#anchors.set(node.anchor, anchored);
    if (isScalar(node)) anchored.value = scalarOf(node.value, node.source);
    else if (isMap(node)) anchored.value = this.#objectOf(node, place, depth + 1);
    else anchored.value = node.items.map((item, at) => this.valueOf(item as YamlNode, under(place, at), depth + 1));
    anchored.size = this.#size - anchored.size;
    anchored.characters = this.#characters - anchored.characters;
    return anchored.value;
  }

  #aliasedBy(name: string, place: Place): JsonValue {
    const anchored = this.#anchors.get(name);
    if (!anchored) throw new GenerateError(place, 'the alias has no anchor before it.');
    if (anchored.value === undefined) throw new GenerateError(place, 'the alias contains itself. Use a $ref.');
    this.#size += anchored.size;
    this.#characters += anchored.characters;
    if ((this.#aliased += anchored.size) > MAX_ALIASED_VALUES)
      throw new GenerateError(place, `the aliases stand for more than ${MAX_ALIASED_VALUES} values. Use $refs.`);
    if ((this.#aliasedCharacters += anchored.characters) > MAX_BYTES)
      throw new GenerateError(place, `the aliases stand for more than ${MAX_BYTES / 2 ** 20} MiB of text. Use $refs.`);
    return anchored.value;
  }

  #objectOf(map: YAMLMap, place: Place, depth: number): JsonValue {
    const object: Record<string, JsonValue> = {};
    const own = new Set<string>();
    for (const pair of map.items) {
      const given = this.valueOf(pair.key as YamlNode, place, depth);
      if (Array.isArray(given) || isObject(given)) throw new GenerateError(place, 'a key must be text.');
      const key = isScalar(pair.key) ? pair.key.source! : String(given);
      const value = this.valueOf(pair.value as YamlNode, under(place, key), depth);
      if (key === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN') {
        for (const merged of [value].flat()) {
          if (!isObject(merged)) throw new GenerateError(under(place, key), 'only mappings can be merged.');
          for (const name of Object.keys(merged)) if (!Object.hasOwn(object, name)) setOwn(object, name, merged[name]);
        }
      } else {
        if (own.has(key)) throw new GenerateError(under(place, key), 'the key is there twice. Remove one.');
        own.add(key);
        setOwn(object, key, value);
      }
    }
    return object;
  }
}

/** The parser's message may quote the text, and is left out unless `mayQuote`. */
export function parseYaml(text: string, place: Place, mayQuote: boolean): JsonValue {
  const lineCounter = new LineCounter();
  // Its own check of the keys takes quadratic time.
  const options = { intAsBigInt: true, schema: 'core', merge: false, uniqueKeys: false, prettyErrors: false };
  const { contents, errors } = parseDocument(text, { ...options, lineCounter });
  if (errors.length > 0) {
    const { line, col } = lineCounter.linePos(errors[0].pos[0]);
    const detail = mayQuote ? `: ${errors[0].message}` : '';
    throw new GenerateError(place, `it is not valid YAML (line ${line}, column ${col})${detail}.`);
  }
  return new Conversion().valueOf(contents, place, 0);
}
