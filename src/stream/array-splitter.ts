import { preservesReferences } from '../codecs/codec.js';
import { hasTypeName } from '../codecs/container.js';
import { TRAILING_COMMA, repeatedProperty, tooDeep } from '../errors/explanations.js';
import type { Explanation, Remedy } from '../errors/issue.js';
import { describe, suggest } from '../errors/wording.js';
import type { Settings } from '../serializer/settings.js';
import { END, NAME, VALUE } from '../text/diagnose.js';
import type { Precision } from '../text/parse.js';
import { MOST_PROPERTIES } from '../text/width.js';
import { Char } from '../values/char.js';
import type { Path, Task } from './batch.js';
import { type Cursor, END_OF_INPUT } from './cursor.js';
import { ValueCutter } from './value-cutter.js';

/** How far into a value beside the path the walk goes. Anything deeper is held whole, as an element is. */
const MOST_SKIPPED_LEVELS = 8;
const MOST_SUGGESTED_NAMES = 100;

const NOT_AN_ARRAY = "Set at to the path of the array in it, or format to 'ndjson' for a value on each line.";
const TOO_MANY_NAMES: Explanation = {
  reason: `more than ${MOST_PROPERTIES} names are too many to check for repeats.`,
  remedy: "Set duplicateProperties to 'last'.",
};

/** Walks a document to one array, and hands out its elements. All the rest is checked and dropped. */
export class ArraySplitter {
  readonly #cutter: ValueCutter;

  constructor(
    readonly cursor: Cursor,
    readonly settings: Settings,
    readonly precision: () => Precision,
  ) {
    this.#cutter = new ValueCutter(cursor, settings);
  }

  *split(at: Path): Task {
    const { cursor } = this;
    if ((yield* cursor.peek([])) === END_OF_INPUT) cursor.fail('syntax', { reason: 'the input is empty.' }, []);
    yield* this.#descend([], at);
    if ((yield* cursor.peek([])) !== END_OF_INPUT) cursor.unexpected(END, []);
  }

  *#descend(path: Path, [step, ...rest]: Path): Task {
    const code = yield* this.#peekValue(path);
    if (typeof step === 'string') {
      yield* code === Char.openBrace ? this.#findProperty(path, step, rest) : this.#refuse('an object', path);
      return;
    }
    const visit = (place: Path, id?: string): Task =>
      step === undefined ? this.#handOut(place, id) : this.#findElement(place, step, rest);
    yield* code === Char.openBracket
      ? visit(path)
      : code === Char.openBrace
        ? this.#unwrap(path, visit)
        : this.#refuse('an array', path);
  }

  *#handOut(path: Path, id: string | undefined): Task {
    // Its own, since a cutter learns how the elements of an array look.
    const cutter = new ValueCutter(this.cursor, this.settings);
    let index = 0;
    for (let more = yield* this.#open(Char.openBracket, path); more; more = yield* this.#next(Char.openBracket, path)) {
      yield* this.#peekValue([...path, index]);
      const batch = yield* cutter.elements(path, index, this.precision());
      index += batch.values.length;
      yield { ...batch, id };
    }
  }

  *#findProperty(path: Path, wanted: string, rest: Path): Task {
    const { position } = this.cursor;
    const seen = new Set<string>();
    const others: string[] = [];
    for (let more = yield* this.#open(Char.openBrace, path); more; more = yield* this.#next(Char.openBrace, path)) {
      const name = yield* this.#name(path, seen, wanted);
      if (name !== wanted && others.length < MOST_SUGGESTED_NAMES) others.push(name.slice(0, 100));
      yield* name === wanted ? this.#descend([...path, name], rest) : this.#skip([...path, name]);
    }
    if (seen.has(wanted)) return;
    const reason = 'the property that the option at names is missing.';
    this.cursor.fail('required', { reason, remedy: suggest(wanted, others) }, [...path, wanted], position);
  }

  *#findElement(path: Path, wanted: number, rest: Path): Task {
    const { position } = this.cursor;
    let index = 0;
    for (
      let more = yield* this.#open(Char.openBracket, path);
      more;
      more = yield* this.#next(Char.openBracket, path), index++
    ) {
      yield* index === wanted ? this.#descend([...path, index], rest) : this.#skip([...path, index]);
    }
    if (index > wanted) return;
    this.cursor.fail(
      'required',
      { reason: 'the element that the option at names is missing.' },
      [...path, wanted],
      position,
    );
  }

  /** Reads `{ "$id": …, "$values": […] }`. */
  *#unwrap(path: Path, visit: (path: Path, id?: string) => Task): Task {
    const { cursor } = this;
    const { position } = cursor;
    const refuse = (reason: string, remedy?: Remedy): never =>
      cursor.fail('reference', { reason, remedy }, path, position);
    const seen = new Set<string>();
    let id: string | undefined;
    let isNamed = false;
    for (let more = yield* this.#open(Char.openBrace, path); more; more = yield* this.#next(Char.openBrace, path)) {
      const name = yield* this.#name(path, seen, '$values');
      const place = [...path, name];
      const code = yield* this.#peekValue(place);
      if (name === '$id' && (preservesReferences(this.settings) || !seen.has('$values'))) {
        const { json } = yield* this.#cutter.value(place);
        id = typeof json === 'string' ? json : refuse(`$id must be a string, found ${describe(json)}.`);
      } else if (name === '$type' && hasTypeName({ $type: (yield* this.#cutter.value(place)).json })) {
        isNamed = true;
      } else if (name !== '$values' && name !== '$ref' && name !== '$id') {
        if (seen.has('$values')) refuse('an object with $values may have no other property than $id.');
        break;
      } else if (!preservesReferences(this.settings) && !(isNamed && name === '$values' && id === undefined)) {
        refuse(`found ${name}, which is reference metadata.`, "Set references to 'preserve' to read it.");
      } else if (name === '$ref') {
        refuse('the array is a $ref to another part of the document.', 'Set at to the path of the one with the $id.');
      } else {
        yield* code === Char.openBracket ? visit(place, id) : this.#refuse('an array', place);
      }
    }
    if (!seen.has('$values'))
      cursor.fail('type', { reason: 'expected an array, found an object.', remedy: NOT_AN_ARRAY }, path, position);
  }

  *#skip(path: Path, levels: number = MOST_SKIPPED_LEVELS): Task {
    const code = yield* this.#peekValue(path);
    if ((code !== Char.openBracket && code !== Char.openBrace) || levels === 0 || this.#cutter.isAtHand()) {
      yield* this.#cutter.value(path);
      return;
    }
    const seen = new Set<string>();
    let index = 0;
    for (let more = yield* this.#open(code, path); more; more = yield* this.#next(code, path)) {
      if (code === Char.openBrace) yield* this.#skip([...path, yield* this.#name(path, seen)], levels - 1);
      else if (!this.#cutter.isAtHand()) yield* this.#skip([...path, index++], levels - 1);
      else index += (yield* this.#cutter.elements(path, index, 'value')).values.length;
    }
  }

  *#refuse(expected: string, path: Path): Task {
    const { cursor } = this;
    const { position } = cursor;
    const first = cursor.text[cursor.at];
    const found = first === '[' ? [] : first === '{' ? {} : (yield* this.#cutter.value(path)).json;
    cursor.fail('type', { reason: `expected ${expected}, found ${describe(found)}.` }, path, position);
  }

  *#peekValue(path: Path): Task<number> {
    const code = yield* this.cursor.peek(path);
    return code === END_OF_INPUT ? this.cursor.unexpected(VALUE, path) : code;
  }

  /** Passes the opening bracket, and says whether a member follows. */
  *#open(bracket: number, path: Path): Task<boolean> {
    const { cursor, settings } = this;
    if (path.length >= settings.maxDepth) cursor.fail('limit', tooDeep(settings.maxDepth), path);
    cursor.at++;
    return !this.#closes(bracket, yield* cursor.peek(path));
  }

  /** Passes the comma or the closing bracket after a member, and says whether another follows. */
  *#next(bracket: number, path: Path): Task<boolean> {
    const { cursor } = this;
    const code = yield* cursor.peek(path);
    if (this.#closes(bracket, code)) return false;
    if (code !== Char.comma) cursor.unexpected(`"," or "${bracket === Char.openBracket ? ']' : '}'}"`, path);
    const { position } = cursor;
    cursor.at++;
    if (!this.#closes(bracket, yield* cursor.peek(path))) return true;
    if (this.settings.allowTrailingCommas) return false;
    return cursor.fail('syntax', TRAILING_COMMA, path, position);
  }

  #closes(bracket: number, code: number): boolean {
    const closes = code === bracket + 2;
    if (closes) this.cursor.at++;
    return closes;
  }

  /** Reads a name and its colon. `unique` may never repeat, since the elements under the first are gone by then. */
  *#name(path: Path, seen: Set<string>, unique?: string): Task<string> {
    const { cursor } = this;
    if ((yield* cursor.peek(path)) !== Char.quote) cursor.unexpected(NAME, path);
    const { json, position } = yield* this.#cutter.value(path);
    const name = json as string;
    const place = [...path, name];
    if (seen.has(name)) {
      const remedy = name === unique ? 'A stream cannot take back the elements of the first.' : undefined;
      cursor.fail('duplicate-property', repeatedProperty(name, remedy), place, position);
    }
    if (name === unique || this.settings.duplicateProperties === 'error') seen.add(name);
    if (seen.size > MOST_PROPERTIES) cursor.fail('limit', TOO_MANY_NAMES, path, position);
    if ((yield* cursor.peek(place)) !== Char.colon) cursor.unexpected('":"', place);
    cursor.at++;
    return name;
  }
}
