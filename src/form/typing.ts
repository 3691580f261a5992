import type { Codec, CoreCodec } from '../codecs/codec.js';
import { FAILED } from '../codecs/context.js';
import type { ClassCodec } from '../codecs/objects/class-codec.js';
import type { Leftover, NameTable } from '../codecs/objects/name-table.js';
import { mustBePresent } from '../codecs/objects/presence.js';
import { bestFirst } from '../codecs/one-of/misfit.js';
import { findTag, keyOf } from '../codecs/polymorphism/find-tag.js';
import type { PolymorphicCodec } from '../codecs/polymorphism/polymorphic-codec.js';
import type { TaggedUnionCodec } from '../codecs/polymorphism/tagged-union-codec.js';
import type { ReadContext } from '../codecs/read-context.js';
import { isScalar, unwrap } from '../codecs/unwrap.js';
import { isConstrained } from '../codecs/wrappers/constrained.js';
import { type JsonObject, cached, isPlainObject, setOwn } from '../common/objects.js';
import { SOURCE } from '../common/stand-in.js';
import type { Explanation, JsonIssueCode } from '../errors/issue.js';
import { clip, quote } from '../errors/wording.js';
import { foldCase } from '../model/naming.js';
import { itemsIn, own, stepsOf } from './field-tree.js';
import { booleanIn, isNoFile, isTickedWithTwin, numberIn } from './field-values.js';
import { rowsIn } from './rows.js';

/** Rows that were deleted from a page leave gaps among the indexes, but not many. */
const MOST_MISSING_INDEXES = 1000;

const NO_KEYS: Explanation = {
  reason: 'expected entries with keys, found a list.',
  remedy: "Send name[key]=value. Express's parser drops keys that are numbers, so pass a URLSearchParams instead.",
};

const strayKey = (key: string): Explanation => ({
  reason: `expected the rows of a list, found the key ${quote(key)}.`,
  remedy: 'Number the rows, or name each one in a field Index.',
});

const twoSpellings = (key: string, other: string): Explanation => ({
  reason: `some fields begin with ${quote(key)} and others with ${quote(other)}.`,
  remedy: 'Spell the name in one way.',
});

/** The values of an object whose keys count up from 0. */
function asArray(fields: unknown): unknown[] | undefined {
  if (!isPlainObject(fields)) return Array.isArray(fields) ? fields : undefined;
  const keys = Object.keys(fields);
  return keys.length > 0 && keys.every((key, index) => key === String(index)) ? Object.values(fields) : undefined;
}

/** The known tag that a field spells, which may be a number or a boolean. */
function tagIn(text: unknown, known: ReadonlyMap<unknown, unknown>): unknown {
  if (typeof text !== 'string') return text;
  return (
    [text, /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : NaN, booleanIn(text)].find((tag) => known.has(tag)) ?? text
  );
}

/** A copy in which the place at `path` holds `value`, or is gone. */
function replaced(holder: JsonObject, [key, ...rest]: readonly string[], value: unknown): JsonObject {
  const copy = { ...holder };
  const child = rest.length > 0 ? replaced(holder[key] as JsonObject, rest, value) : value;
  const isEmptied = rest.length > 0 && Object.keys(child as object).length === 0;
  if (child === undefined || isEmptied) delete copy[key];
  else setOwn(copy, key, child);
  return copy;
}

/** A wire name such as `hub.mode` was taken for a path when the fields were nested. */
function withWholeNames(fields: JsonObject, names: readonly string[]): JsonObject {
  for (const name of names.filter((name) => /[.[]/.test(name))) {
    const steps = stepsOf(name.replace(/\[\]$/, ''));
    const value = steps.reduce<unknown>((at, step) => (isPlainObject(at) ? own(at, step) : undefined), fields);
    if (value !== undefined) fields = { ...replaced(fields, steps, undefined), [name]: value };
  }
  return fields;
}

/** Whether a member is read from this key, or from a whole name that begins with it. */
const readsUnder = (table: NameTable, key: string): boolean =>
  table.roleOf(key) === 'read' || table.names().some((name) => stepsOf(name)[0] === key);

/** A name that is no path stays whole, as `lines[0]sku` does. If it starts at a member, it was meant for that. */
const isBrokenPath = (table: NameTable, key: string): boolean => table.roleOf(key.split(/[.[]/, 1)[0]) === 'read';

const BROKEN_PATH: Explanation = {
  reason: "the field's name starts at a member, but is no path.",
  remedy: 'Write it as a[0].b or a[0][b].',
};

/** Whether a group of fields has lost to the member at `path`, whose name it spells in another case. */
const isOtherSpelling = ({ reason, value, path: [key] }: Leftover, path: readonly string[]): boolean =>
  reason === 'repeated' && isPlainObject(value) && key !== path[0] && foldCase(key) === foldCase(path[0]);

/**
 * Makes of a form's text the JSON that a type would be sent. It runs none of the user's functions, and refuses only what
 * has no JSON or is over a limit: text that fits no type is left for the codecs to report.
 */
export class Typing {
  /** How much has not fitted so far, by which a union's branch is chosen. */
  #misfits = 0;
  /** Nested unions would otherwise take time that doubles with each level. */
  readonly #done = new Map<object, Map<Codec, readonly [json: unknown, misfits: number]>>();
  /** The lists that one value is being put into, so that a list of itself comes to an end. */
  #filling: Codec[] = [];
  /** How many unions are trying a branch. */
  #choices = 0;
  /** For the fields of each class, whether it takes no notice of a key. */
  readonly #skips = new Map<object, (key: string) => boolean>();
  /** For the JSON of a class, a key by which its fields seem to be rows and not one item. */
  readonly #rowKeys = new Map<unknown, string | undefined>();

  constructor(readonly context: ReadContext) {}

  /** Undefined stands for an absent value. */
  of(codec: Codec, given: unknown): unknown {
    const value = isNoFile(given) ? '' : given;
    const { core, isNullable } = unwrap(codec);
    if (value === '') return this.#takesEmptyText(core) ? value : isNullable || core.acceptsNull ? null : undefined;
    if (value === null || value === undefined) return value;
    if (typeof value === 'string' && core.links) return this.of(core.links.codecFor('read'), value);
    if (typeof value !== 'object' || this.#filling.length > 0) return this.#convert(core, value);

    const known = cached(this.#done, value, () => new Map());
    const before = this.#misfits;
    const [json, misfits] = known.get(core) ?? [this.#convert(core, value), this.#misfits - before];
    known.set(core, [json, misfits]);
    this.#misfits = before + misfits;
    return json;
  }

  /** Whether nothing under this key of the fields is read. It is known once they have been typed. */
  skips(fields: object, key: string): boolean {
    return this.#skips.get(fields)?.(key) ?? false;
  }

  #takesEmptyText(core: CoreCodec): boolean {
    if (core.kind === 'oneOf') return core.branches.some((branch) => this.#takesEmptyText(unwrap(branch).core));
    if (core.kind === 'custom') return core.parts?.().some((part) => this.#takesEmptyText(unwrap(part).core)) ?? false;
    if (core.kind === 'enum') return core.written.has('');
    if (core.kind === 'literal') return core.value === '';
    return core.kind === 'string' || core.kind === 'any' || core.kind === 'unknown';
  }

  #convert(core: CoreCodec, value: unknown): unknown {
    if (isScalar(core)) return this.#scalar(core, value);
    switch (core.kind) {
      case 'list':
        return this.#list(core, core.element, value);
      case 'tuple':
        return this.#tuple(core.elements, value);
      case 'dictionary':
        if (!Array.isArray(value)) return this.#dictionary(core.value, value);
        // Only an array with gaps shows that a parser has kept its indexes.
        return value.length > 0 && itemsIn(value).length === value.length
          ? this.#refuse('type', NO_KEYS, value)
          : this.#dictionary(core.value, { ...value });
      case 'class':
        return isPlainObject(value) ? this.#object(core, value) : this.#misfit(value);
      case 'polymorphic':
        return isPlainObject(value) ? this.#tagged(core, value) : this.#misfit(value);
      case 'taggedUnion':
        return isPlainObject(value) ? this.#union(core, value) : this.#misfit(value);
      case 'oneOf':
        return this.#best(core.branches, value);
      case 'custom':
        return this.#best(core.forms ?? core.parts?.() ?? [], value);
      case 'any':
      case 'unknown': {
        const items = asArray(value);
        return items ? this.#items(items, () => core) : isPlainObject(value) ? this.#dictionary(core, value) : value;
      }
      case 'toJSON':
      case 'unsupported':
        return this.#misfit(value);
    }
    // A result of `unknown` would let a kind be forgotten.
    return core satisfies never;
  }

  #misfit(value: unknown): unknown {
    this.#misfits++;
    return value;
  }

  /** In a union another branch may fit, and if none does the codecs refuse `value`. */
  #refuse(code: JsonIssueCode, { reason, remedy }: Explanation, value: unknown): unknown {
    if (this.#choices === 0) this.context.fail(code, reason, remedy);
    return this.#misfit(value);
  }

  #scalar(core: CoreCodec, given: unknown): unknown {
    const { context } = this;
    const value = core.scalar === 'boolean' && isTickedWithTwin(given) ? true : given;
    const fits = (json: unknown): boolean => context.attempt(() => core.read(json, context)).value !== FAILED;
    if (typeof value !== 'string' || core.scalar === 'string') return fits(value) ? value : this.#misfit(value);
    if (core.scalar === 'mixed' && fits(value)) return value;
    const json = (core.scalar === 'boolean' ? booleanIn(value) : numberIn(value, context)) ?? value;
    return fits(json) ? json : this.#misfit(json);
  }

  /** A branch that is passed over on reading, as it would drop fields, must not be the one that types them. */
  #best(branches: readonly Codec[], value: unknown): unknown {
    const before = this.#misfits;
    this.#choices++;
    let [json, misfits] = this.#closest(branches, value);
    if (typeof value === 'object') [json, misfits] = this.#closest([...bestFirst(branches, json, 'read')], value);
    this.#choices--;
    this.#misfits = before + misfits;
    return json;
  }

  #closest(branches: readonly Codec[], value: unknown): [json: unknown, misfits: number] {
    let [best, fewest] = [value, branches.length > 0 ? Infinity : 0];
    for (const branch of branches) {
      this.#misfits = 0;
      const json = this.of(branch, value);
      if (this.#misfits === 0 && this.#breaksKeywords(branch, json)) this.#misfits++;
      // A checkbox fits, but a branch that keeps its twin's value too fits better.
      if (json === true && Array.isArray(value)) this.#misfits += 0.5;
      if (this.#misfits < fewest) [best, fewest] = [json, this.#misfits];
      if (fewest === 0) break;
    }
    return [best, Math.floor(fewest)];
  }

  #breaksKeywords(branch: Codec, json: unknown): boolean {
    const { core, checks, converter } = unwrap(branch);
    if (converter || !isScalar(core) || checks.length === 0 || !checks.every(isConstrained)) return false;
    return this.context.attempt(() => branch.read(json, this.context)).value === FAILED;
  }

  #inside<T>(holder: object, visit: (level: number) => T): T {
    const [level, filling] = [this.context.enter(holder), this.#filling];
    this.#filling = [];
    const result = visit(level);
    [this.context.depth, this.#filling] = [level, filling];
    return result;
  }

  #items(items: readonly unknown[], codecAt: (index: number) => Codec): unknown[] {
    return this.#inside(items, (level) =>
      itemsIn(items).map((item, index) => this.of(codecAt((this.context.path[level] = index)), item)),
    );
  }

  #list(list: Codec, element: Codec, value: unknown): unknown {
    const itemsOf = (items: readonly unknown[]): unknown[] =>
      this.#items(items, () => element).filter((item) => item !== undefined);
    if (Array.isArray(value)) {
      this.#checkIndex(String(value.length - 1), Object.keys(value).length);
      return itemsOf(value);
    }
    const rows = isPlainObject(value) ? rowsIn(value) : undefined;
    if (!rows) return this.#listOfOne(list, element, value);
    if (rows.stray !== undefined) return this.#refuse('type', strayKey(rows.stray), value);
    if (!rows.isNamed) for (const key of rows.keys) this.#checkIndex(key, rows.keys.length);
    return itemsOf(rows.keys.map((key) => (value as JsonObject)[key]));
  }

  #listOfOne(list: Codec, element: Codec, value: unknown): unknown {
    if (this.#filling.includes(list)) return this.#misfit(value);
    this.#filling.push(list);
    const item = this.of(element, value);
    this.#filling.pop();
    const key = this.#rowKeys.get(item);
    return key === undefined ? [item] : this.#refuse('type', strayKey(key), value);
  }

  #checkIndex(index: string, count: number): void {
    if (Number(index) < count + MOST_MISSING_INDEXES) return;
    this.context.stop({
      reason: `the index ${clip(index)} leaves more than ${MOST_MISSING_INDEXES} items out.`,
      remedy: 'Number the items from 0.',
    });
  }

  #tuple(elements: readonly Codec[], value: unknown): unknown {
    const items = asArray(value) ?? [value];
    if (items.length !== elements.length) return this.#misfit(asArray(value) ?? value);
    const json = this.#items(items, (index) => elements[index]);
    const key = items[0] === value ? this.#rowKeys.get(json[0]) : undefined;
    if (key !== undefined) return this.#refuse('type', strayKey(key), value);
    return json.map((item) => (item === undefined ? this.#misfit('') : item));
  }

  #dictionary(codec: Codec, fields: unknown): unknown {
    if (!isPlainObject(fields)) return this.#misfit(fields);
    return this.#inside(fields, (level) => {
      const typed: JsonObject = {};
      for (const key of Object.keys(fields)) {
        const json = this.of(codec, fields[(this.context.path[level] = key)]);
        if (json !== undefined) setOwn(typed, key, json);
      }
      return typed;
    });
  }

  #object({ reader }: ClassCodec, given: JsonObject): JsonObject {
    return this.#inside(given, (level) => {
      const plans = reader.flatPlans('widestPlan');
      let fields = plans.reduce((all, { table }) => withWholeNames(all, table.names()), { ...given });
      for (const { table, bindings, model } of plans) {
        const match = table.match(fields);
        bindings.forEach(({ member, codec }, index) => {
          if (member.flatten) return;
          const [value, path] = [match.values[index], table.pathOf(index, match) as string[]];
          this.context.path[level] = path[0];
          const lost = match.leftovers?.find((leftover) => isOtherSpelling(leftover, path));
          if (lost) this.#refuse('duplicate-property', twoSpellings(path[0], lost.path[0]), value);
          const json = value === undefined ? value : this.of(codec, value);
          if (json === undefined && mustBePresent(member, model)) this.#misfits++;
          if (json === value) return;
          if (path.length > 1) fields = replaced(fields, path, json);
          else if (json === undefined) delete fields[path[0]];
          else setOwn(fields, path[0], json);
        });
      }
      // A transform that looks at the object around it expects the text that was sent.
      Object.defineProperty(fields, SOURCE, { value: given });
      const extension = plans.find((plan) => plan.extension)?.extensionCodec;
      for (const key of extension ? Object.keys(fields) : []) {
        if (plans.some(({ table }) => table.roleOf(key))) continue;
        const json = this.of(extension!, fields[(this.context.path[level] = key)]);
        if (json === undefined) delete fields[key];
        else setOwn(fields, key, json);
      }
      if (extension) return fields;
      const unknown = Object.keys(fields).filter((key) => !plans.some(({ table }) => table.roleOf(key)));
      const broken = unknown.find((key) => plans.some(({ table }) => isBrokenPath(table, key)));
      if (broken !== undefined) {
        this.context.path[level] = broken;
        this.#refuse('format', BROKEN_PATH, fields);
      }
      const knowsNone = unknown.length === Object.keys(given).length && unknown.length === Object.keys(fields).length;
      this.#rowKeys.set(fields, knowsNone ? unknown[0] : unknown.find((key) => isPlainObject(fields[key])));
      if (this.#choices === 0) this.#skips.set(given, (key) => !plans.some(({ table }) => readsUnder(table, key)));
      return fields;
    });
  }

  #union({ discriminator, table, resolver }: TaggedUnionCodec, nested: JsonObject): unknown {
    const fields = withWholeNames(nested, [discriminator]);
    const key = keyOf(fields, discriminator, resolver.settings);
    const tag = key === undefined ? key : tagIn(fields[key], table.byTag);
    const codec = key === undefined ? key : table.find(tag);
    return codec ? { ...(this.of(codec, fields) as JsonObject), [key!]: tag } : this.#misfit(fields);
  }

  #tagged({ cases, settings }: PolymorphicCodec, nested: JsonObject): unknown {
    const fields = withWholeNames(nested, [cases.contract.discriminator]);
    const { tag: text, tagKey, contentKey } = findTag(fields, cases, settings);
    const tag = tagIn(text, cases.byTag);
    const codec = cases.find(tag)?.codec;
    if (!codec) return this.#misfit(fields);
    if (tag === undefined) return this.#object(codec, fields);
    if (cases.contract.style === 'internal') return { ...this.#object(codec, fields), [tagKey!]: tag };

    const envelope = tag === text ? fields : { ...fields, [tagKey!]: tag };
    if (contentKey === undefined) return envelope;
    const content = this.#inside(fields, (level) => {
      const value = fields[(this.context.path[level] = contentKey)];
      if (!codec.role.positional) return this.of(codec, value);
      return this.#tuple(codec.parts(), value);
    });
    return replaced(envelope, [contentKey], content);
  }
}
