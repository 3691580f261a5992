import { readFileSync, statSync } from 'node:fs';
import { JsonError } from '../../../errors/json-error.js';
import { createDecoder, detectEncoding } from '../../../text/decode.js';
import { parseExact } from '../../../text/exact-parser.js';
import { GenerateError } from '../error.js';
import { MAX_BYTES, MAX_DEPTH } from '../limits.js';
import type { Node } from './node.js';
import { parseYaml } from './yaml.js';

const JSON_OPTIONS = {
  allowComments: true,
  allowTrailingCommas: true,
  namedFloats: false,
  duplicateProperties: 'last',
  maxDepth: MAX_DEPTH,
  maxNumberLength: 1000,
  maxIssues: 1,
} as const;

export interface ParsedFile {
  readonly root: Node;
  /** Whether it may have an `$id` or an `$anchor`, which only a walk over all of it can find. */
  readonly mayHaveIds: boolean;
}

/** `file` is the name for messages. */
export function readFile(path: string, file: string, isInDocument: boolean): ParsedFile {
  const place = { file, pointer: '' };
  const stats = statSync(path);
  if (!stats.isFile()) throw new GenerateError(place, 'it is not a file.');
  if (stats.size > MAX_BYTES) throw new GenerateError(place, `it is larger than ${MAX_BYTES / 2 ** 20} MiB.`);
  const bytes = readFileSync(path);
  let text: string;
  try {
    text = createDecoder(detectEncoding(bytes))
      .decode(bytes)
      .replace(/^\ufeff/, '');
  } catch {
    throw new GenerateError(place, 'it is not valid UTF-8 or UTF-16. Save it as UTF-8.');
  }
  const isJson = /\.json$/i.test(file) || (!/\.ya?ml$/i.test(file) && /^\s*[{[]/.test(text));
  try {
    const value = isJson ? parseExact(text, JSON_OPTIONS) : parseYaml(text, place, isInDocument);
    return { root: { ...place, value, isInDocument }, mayHaveIds: /\$(id|anchor|dynamicAnchor|schema)\b/.test(text) };
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const [{ line, column, message }] = error.issues;
    const detail = isInDocument ? `: ${message}` : '.';
    throw new GenerateError(place, `it cannot be read as JSON (line ${line}, column ${column})${detail}`);
  }
}
