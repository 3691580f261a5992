import { STACK_EXHAUSTED } from '../errors/explanations.js';
import { errorOf, isStackOverflow } from '../errors/json-error.js';
import { Char } from '../values/char.js';
import { isJsonNumber } from '../values/json-number.js';
import { TextBuilder } from './text-builder.js';
import type { JsonValue, KeyOrder } from './tree.js';

const UNSAFE = /[&'+<>`\\\x7f-\uffff]/;

/**
 * Rewrites the strings in `JSON.stringify`'s output with the escapes of System.Text.Json's default encoder. A lone
 * surrogate stays itself, where .NET writes U+FFFD: escaping must not change the data.
 */
function escapeHtml(json: string): string {
  if (!UNSAFE.test(json)) return json;
  const result = new TextBuilder();
  let copied = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const start = at;
    let code = json.charCodeAt(at);
    if (code === Char.quote) inString = !inString;
    if (!inString) continue;
    if (code === Char.backslash) {
      code = json.charCodeAt(++at);
      if (code === Char.lowerU) code = parseInt(json.slice(at + 1, (at += 4) + 1), 16);
      else if (code !== Char.quote) continue;
    } else if (
      code < 127 &&
      code !== 38 &&
      code !== 39 &&
      code !== Char.plus &&
      code !== 60 &&
      code !== 62 &&
      code !== 96
    ) {
      continue;
    }
    result.add(`${json.slice(copied, start)}\\u${code.toString(16).toUpperCase().padStart(4, '0')}`);
    copied = at + 1;
  }
  return result.text + json.slice(copied);
}

const MOST_LABELS = 1000;
const PIECES_PER_CHUNK = 4096;

/** Writes a tree as text. `exact` must be set when it holds a `JsonNumber` or has a key order. */
export function stringifyJson(
  tree: JsonValue,
  options: { indent?: number | string; escape: 'minimal' | 'html' },
  exact: boolean,
  keyOrder?: KeyOrder,
): string {
  const { indent } = options;
  let json: string;
  try {
    json = exact
      ? writeExact(tree, typeof indent === 'number' ? ' '.repeat(indent) : (indent ?? ''), keyOrder)
      : JSON.stringify(tree, undefined, indent);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw errorOf([{ code: 'limit', segments: [], ...STACK_EXHAUSTED }], 'writing JSON');
  }
  return options.escape === 'html' ? escapeHtml(json) : json;
}

function writeExact(tree: JsonValue, indent: string, keyOrder: KeyOrder | undefined): string {
  const colon = indent ? ': ' : ':';
  // Joined now and then, because millions of live little strings make garbage collection slow.
  let pieces: string[] = [];
  let json = '';
  const labels = new Map<string, string>();

  function labelOf(key: string): string {
    let label = labels.get(key);
    if (label === undefined) {
      label = JSON.stringify(key) + colon;
      if (labels.size < MOST_LABELS) labels.set(key, label);
    }
    return label;
  }

  function write(prefix: string, value: JsonValue | undefined, margin: string): void {
    if (pieces.length > PIECES_PER_CHUNK) {
      json += pieces.join('');
      pieces = [];
    }
    if (typeof value !== 'object' || value === null) {
      pieces.push(prefix, JSON.stringify(value ?? null));
    } else if (isJsonNumber(value)) {
      pieces.push(prefix, value.text);
    } else {
      const inner = margin + indent;
      const comma = `,${inner}`;
      const isArray = Array.isArray(value);
      let separator = inner;
      pieces.push(prefix, isArray ? '[' : '{');
      if (isArray) {
        for (const item of value) {
          write(separator, item, inner);
          separator = comma;
        }
      } else {
        for (const key of keyOrder?.get(value) ?? Object.keys(value)) {
          if (value[key] === undefined) continue;
          write(separator + labelOf(key), value[key], inner);
          separator = comma;
        }
      }
      pieces.push(separator === inner ? '' : margin, isArray ? ']' : '}');
    }
  }

  write('', tree, indent && '\n');
  return json + pieces.join('');
}
