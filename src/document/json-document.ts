import { pathTo } from '../codecs/container.js';
import { checkOptions } from '../common/check-options.js';
import { STACK_EXHAUSTED } from '../errors/explanations.js';
import { errorOf, isStackOverflow } from '../errors/json-error.js';
import { JsonModelError } from '../errors/model-error.js';
import { quote } from '../errors/wording.js';
import { engineFor } from '../features/all.js';
import { ReferenceReader } from '../features/references/reference-reader.js';
import type { Infer, TypeRef } from '../model/type-ref.js';
import type { JsonOptions, SerializeOptions } from '../serializer/options.js';
import { type JsonInput, errorFrom, guarded, rootCodec, startReading, subjectOf } from '../serializer/run.js';
import { OPTION_CHECKS } from '../serializer/settings.js';
import { decodeInput } from '../text/decode.js';
import { parseExact } from '../text/exact-parser.js';
import { keyOrder, recordKeyOrder } from '../text/key-order.js';
import { stringifyJson } from '../text/stringify.js';
import type { JsonValue } from '../text/tree.js';
import { checkWidth } from '../text/width.js';
import { DocumentIds } from './document-ids.js';
import { copy, put, removeAll, simplest, targetsOf, withFloatsNamed } from './edits.js';
import { Budget } from './path/budget.js';
import { type Node, rootNode } from './path/node.js';
import { parseQuery } from './path/parse-path.js';
import { select } from './path/select.js';
import { standAt, writeInto } from './write-into.js';

/** With a raised `maxDepth`, a tree can be too deep to walk. */
function withinStack<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw isStackOverflow(error) ? errorOf([{ code: 'limit', segments: [], ...STACK_EXHAUSTED }]) : error;
  }
}

function optionsOf(where: string, options: SerializeOptions | undefined): JsonOptions {
  const { type, ...rest } = checkOptions(where, options, OPTION_CHECKS);
  return rest;
}

/**
 * JSON that is queried and edited in place, with RFC 9535 JSONPath. Numbers keep their digits and keys their order. A
 * path that is not valid is a `JsonModelError`.
 *
 * - Paths use wire names. Beyond the RFC, a name may hold a hyphen, as in `$.content-type`.
 * - Filters compare numbers by their exact value.
 * - `match` and `search` take an I-Regexp of RFC 9485, with `^` and `$` as anchors, and never backtrack. Any other
 *   pattern, such as `\d`, matches nothing.
 * - A `$ref` may point anywhere in the document, and `set` numbers new ids after the document's. Removing or replacing
 *   an object does not update the `$ref`s to it. A link by id finds only the values that the same call reads.
 * - A document cannot be a member's type. Declare `Unknown`, and pass the value to `from`.
 *
 * @example
 * ```ts
 * import { JsonDocument } from 'classwire/document';
 *
 * const order = JsonDocument.parse('{"id":9007199254740993,"lines":[{"qty":1,"price":19.90}]}');
 * order.get('$.id', BigInt); // 9007199254740993n
 * order.set('$.lines[?@.price > 10].qty', 2);
 * order.toString(); // {"id":9007199254740993,"lines":[{"qty":2,"price":19.90}]}
 * ```
 *
 * @group Documents
 */
export class JsonDocument {
  #root: JsonValue;
  /** Gives issues their lines and columns, until the first edit. */
  #text: string | undefined;
  readonly #options: JsonOptions;
  readonly #ids = new DocumentIds();

  private constructor(root: JsonValue, options: JsonOptions, text?: string) {
    this.#root = root;
    this.#options = options;
    this.#text = text;
  }

  /**
   * Parses text or bytes. The options also apply to whatever is later read from the document or put into it.
   *
   * @throws {@link classwire!JsonError | JsonError} if the input is not JSON.
   *
   * @example
   * ```ts
   * JsonDocument.parse('[1, 2,]', { allowTrailingCommas: true }).toString(); // [1,2]
   * ```
   */
  static parse(input: JsonInput, options?: JsonOptions): JsonDocument {
    const { settings } = engineFor('JsonDocument.parse', options);
    const text = decodeInput(input, settings);
    checkWidth(text, settings.maxDepth);
    const root = parseExact(text, settings);
    recordKeyOrder(text, root);
    return new JsonDocument(
      settings.namedFloats ? withinStack(() => withFloatsNamed(root)) : root,
      optionsOf('JsonDocument.parse', options),
      text,
    );
  }

  /**
   * Makes a document of what `serialize` would write.
   *
   * @example
   * ```ts
   * JsonDocument.from({ at: new Date(0) }).get('$.at'); // '1970-01-01T00:00:00.000Z'
   * ```
   */
  static from(value: unknown, options?: SerializeOptions): JsonDocument {
    const [root] = writeInto('JsonDocument.from', [rootNode(null)], () => 0, value, options);
    return new JsonDocument(root, optionsOf('JsonDocument.from', options));
  }

  /**
   * A copy of the one value at `path`, or `undefined` if there is none. A number that a double would change is a
   * `JsonNumber`.
   *
   * @throws {@link classwire!JsonError | JsonError} if the path matches several values.
   *
   * @example
   * ```ts
   * JsonDocument.parse('{"tags":["a","b"]}').get('$.tags[-1]'); // 'b'
   * ```
   */
  get(path: string): JsonValue | undefined;
  /**
   * The one value at `path`, read as `type`, or `undefined` if there is none.
   *
   * @throws {@link classwire!JsonError | JsonError} if it does not fit the type, or the path matches several values.
   *
   * @example
   * ```ts
   * JsonDocument.parse('{"due":"2024-03-10"}').get('$.due', DateOnly)?.year; // 2024
   * ```
   */
  get<const R extends TypeRef>(path: string, type: R): Infer<R> | undefined;
  get(path: string, ...type: [TypeRef?]): unknown {
    const matches = this.#select('JsonDocument.get', path);
    if (matches.length <= 1) return this.#read('JsonDocument.get', matches, type)[0];
    const explanation = {
      reason: `${quote(path)} matches ${matches.length} values.`,
      remedy: 'Use query to get them all.',
    };
    throw errorFrom([{ code: 'invalid', segments: pathTo(matches[1]), ...explanation }], 'reading JSON', this.#text);
  }

  /**
   * Copies of all the values that `path` matches.
   *
   * @example
   * ```ts
   * JsonDocument.parse('[{"n":1},{"n":5}]').query('$[?@.n > 2].n'); // [5]
   * ```
   */
  query(path: string): JsonValue[];
  /**
   * All the values that `path` matches, each read as `type`.
   *
   * @throws {@link classwire!JsonError | JsonError} with the issues of all of them.
   *
   * @example
   * ```ts
   * JsonDocument.parse('[{"n":1},{"n":5}]').query('$[*].n', Number); // [1, 5]
   * ```
   */
  query<const R extends TypeRef>(path: string, type: R): Infer<R>[];
  query(path: string, ...type: [TypeRef?]): unknown[] {
    const matches = this.#select('JsonDocument.query', path);
    // Matches may lie inside each other, and each is copied whole.
    const budget = new Budget(this.#root);
    if (matches.length > 1) withinStack(() => matches.forEach(({ value }) => budget.spendOn(value)));
    return this.#read('JsonDocument.query', matches, type);
  }

  /**
   * Replaces every value that `path` matches with what `serialize` would write for `value`. A last name that is missing
   * is added, and so is the index just past an array's end. A path of only names and indexes also gets the objects that
   * it lacks.
   *
   * @param options - Laid over the document's, such as `{ type: DecimalString }`.
   * @throws {@link classwire!JsonError | JsonError} if there is nowhere to put the value, or it cannot be written.
   * Nothing has changed then.
   *
   * @example
   * ```ts
   * JsonDocument.parse('{}').set('$.server.port', 8080).toString(); // {"server":{"port":8080}}
   * ```
   */
  set(path: string, value: unknown, options?: SerializeOptions): this {
    const where = 'JsonDocument.set';
    const merged = { ...this.#options, ...checkOptions(where, options, OPTION_CHECKS) };
    const targets = withinStack(() => targetsOf(parseQuery(where, path), this.#root));
    if (targets.length === 0) {
      const reason = `${quote(path)} matches nothing, and names no place that could be added.`;
      throw errorFrom([{ code: 'required', segments: [], reason }], 'writing JSON');
    }
    const values = writeInto(where, targets, () => this.#ids.lastOf(this.#root), value, merged);
    for (const [at, target] of targets.entries()) {
      this.#root = put(this.#root, target, values[at]);
      this.#ids.notePut(target.key, values[at]);
    }
    this.#text = undefined;
    return this;
  }

  /**
   * Removes every value that `path` matches, if there is any.
   *
   * @example
   * ```ts
   * JsonDocument.parse('[1,5,2,7]').remove('$[?@ > 4]').toString(); // [1,2]
   * ```
   */
  remove(path: string): this {
    const matches = this.#select('JsonDocument.remove', path);
    if (matches.length === 0) return this;
    if (!matches[0].parent) {
      throw new JsonModelError("JsonDocument.remove: a document needs a root. Replace it with set('$', value).");
    }
    removeAll(matches);
    this.#ids.noteRemoval();
    this.#text = undefined;
    return this;
  }

  /**
   * The document as JSON text. The white space and the comments of the input are not kept.
   *
   * @param options - Laid over the document's.
   *
   * @example
   * ```ts
   * JsonDocument.parse('[1.50]').toString({ indent: 2 }); // '[\n  1.50\n]'
   * ```
   */
  toString(options?: Pick<JsonOptions, 'indent' | 'escape'>): string {
    const where = 'JsonDocument.toString';
    const { indent, escape } = OPTION_CHECKS;
    const { settings } = engineFor(where, { ...this.#options, ...checkOptions(where, options, { indent, escape }) });
    return stringifyJson(this.#root, settings, true, keyOrder);
  }

  /** A copy of the root, so that a document inside another value is written as its JSON. */
  toJSON(): JsonValue {
    return this.get('$') as JsonValue;
  }

  #select(where: string, path: string): Node[] {
    return withinStack(() => select(parseQuery(where, path), this.#root));
  }

  #read(where: string, matches: readonly Node[], given: [TypeRef?]): unknown[] {
    // A type that is given but undefined, as after an import in a circle, is a mistake.
    if (given.length === 0) return withinStack(() => matches.map(({ value }) => copy(value, simplest)));
    const engine = engineFor(where, this.#options);
    const codec = rootCodec(where, engine, given[0]!);
    const references = new ReferenceReader((id) => this.#ids.indexOf(this.#root).get(id) ?? []);
    const context = startReading(engine, this.#root, true, references);
    const moveTo = standAt(context);
    context.roots = matches.map((match) => [codec, match.value, match]);
    const values = guarded(context, () => {
      const read = matches.map((match) => {
        moveTo(match);
        return codec.read(match.value, context);
      });
      context.finish();
      return read;
    });
    if (context.problems.length > 0) throw errorFrom(context.problems, `reading ${subjectOf(given[0])}`, this.#text);
    return values!;
  }
}
