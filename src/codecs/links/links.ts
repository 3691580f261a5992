import { type JsonObject, isPlainObject } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import type { PathSegment } from '../../errors/path.js';
import { describe, nameOf, quote } from '../../errors/wording.js';
import { peekMember } from '../../model/member.js';
import type { Codec, Direction } from '../codec.js';
import { FAILED } from '../context.js';
import type { ClassCodec } from '../objects/class-codec.js';
import { type ObjectCodec, isValueOf } from '../objects/is-value-of.js';
import { type WriteBinding, memberValue } from '../objects/write-plan.js';
import type { PolymorphicCodec } from '../polymorphism/polymorphic-codec.js';
import type { TaggedUnionCodec } from '../polymorphism/tagged-union-codec.js';
import type { ReadContext } from '../read-context.js';
import { unwrap } from '../unwrap.js';
import type { WriteContext } from '../write-context.js';
import { caseOf } from './definitions.js';
import {
  MISSING_ID,
  OPTIONAL_ID,
  checkIdMember,
  idIndexIn,
  idText,
  idWritten,
  isBareId,
  mayLackId,
  repeatedId,
  withoutNull,
} from './id.js';
import type { Identity } from './identity.js';
import { readIdsOf } from './read-ids.js';
import { writtenIdsOf } from './written-ids.js';

/** A codec that may hold classes with an identity. */
type Holder = ClassCodec | PolymorphicCodec | TaggedUnionCodec;

/** Reads and writes the bare id that may stand where one type is declared. */
export class Links {
  readonly isBareId = isBareId;
  #reading: Codec | undefined;
  #writing: WriteBinding | undefined;

  /** `classes` are those in the declared type that have the identity. */
  constructor(
    readonly identity: Identity,
    readonly declared: Holder,
    readonly classes: readonly ClassCodec[],
  ) {}

  /** The same for a hierarchy or a tagged union, which holds these classes. */
  among(declared: Holder, all: readonly ClassCodec[]): Links {
    this.checkRivals(all);
    return new Links(
      this.identity,
      declared,
      all.filter(({ links }) => links),
    );
  }

  /** Refuses a union in which a bare id could mean something else too. */
  checkRivals(branches: readonly Codec[]): void {
    const rival = branches.find((branch) =>
      branch.links ? branch.links.identity !== this.identity : this.#overlaps(branch),
    );
    if (!rival) return;
    const remedy = rival.links ? 'Put one @JsonIdentity on a base of both' : 'Put one of them in an object of its own';
    throw new JsonModelError(
      `A union holds ${nameOf(this.identity.owner)}, whose bare id could also stand for ${rival.expected}. ${remedy}.`,
    );
  }

  #overlaps({ kind, scalar }: Codec): boolean {
    if (!scalar) return kind === 'unknown';
    const { core } = unwrap(this.codecFor('write'), 'write');
    const { numbersFromStrings, numbersAsStrings } = this.classes[0].settings;
    const mayBeQuoted = core.kind === 'number' && (core.form.readsStrings ?? (numbersFromStrings || numbersAsStrings));
    return (
      core.scalar === scalar || core.scalar === 'mixed' || scalar === 'mixed' || (kind === 'string' && mayBeQuoted)
    );
  }

  /** The codec of the id. It is found late, since the class may link to itself. */
  codecFor(direction: Direction): Codec {
    const [{ reader }] = this.classes;
    if (direction === 'write') return withoutNull(this.#writer.codec);
    return (this.#reading ??= withoutNull(reader.widestPlan.bindings[idIndexIn(reader)].codec));
  }

  get #writer(): WriteBinding {
    if (this.#writing) return this.#writing;
    const [{ writer, model }] = this.classes;
    const binding = writer.bind(model.member(this.identity.key));
    checkIdMember(binding.member, binding.member.isWritten ? binding.codec : undefined, 'write');
    return (this.#writing = binding);
  }

  holds(value: unknown): boolean {
    return this.classes.some((codec) => codec.holds(value));
  }

  /** The object that an id names. `otherwise` is asked for one that the input does not have. */
  follow(json: unknown, context: ReadContext, otherwise?: (id: string) => unknown): unknown {
    const id = idText(this.codecFor('read'), json, context);
    if (id === FAILED) return FAILED;
    const ids = readIdsOf(context);
    const value = ids.follow(this.identity, id, context) ?? otherwise?.(id);
    if (value === FAILED) return value;
    if (this.holds(value)) {
      // Being an instance of a generic class says nothing about the members whose types were given.
      const reader = ids.readerOf(this.identity, id);
      if (
        this.classes.some(
          (codec) => codec.holds(value) && (codec.reader === reader || isValueOf(codec, value, context)),
        )
      )
        return value;
      return context.fail(
        'reference',
        `expected ${this.declared.expected}, but the id ${quote(id)} is one with members of other types.`,
      );
    }
    if (value !== undefined && value !== null)
      return context.fail(
        'reference',
        `expected ${this.declared.expected}, but the id ${quote(id)} is ${describe(value)}.`,
      );
    return context.fail(
      'reference',
      `no ${nameOf(this.identity.owner)} has the id ${quote(id)}.`,
      otherwise
        ? undefined
        : 'It must stand whole in a part of the input that is read, or be found by linkTo(Class, { resolve }).',
      [],
      { facts: { isUnknownId: true } },
    );
  }

  writeId(value: object, context: WriteContext): unknown {
    const { member, codec } = this.#writer;
    const id = memberValue(member, value, context);
    if (id !== undefined && id !== null) return id === FAILED ? FAILED : context.write(codec, id);
    return context.fail(
      'reference',
      `${describe(value)} has no id, so nothing can link to it.`,
      `Set ${member.label}.`,
    );
  }

  /** Writes an object whole the first time, and as its id after that. */
  write(value: object, context: WriteContext): unknown {
    const declared = this.declared as ObjectCodec;
    if (!this.holds(value) && !isPlainObject(value)) return declared.writeWhole(value, context);
    const ids = writtenIdsOf(context);
    if (ids.has(value)) return this.#writeAgain(value, ids.idOf(value), context);
    const { member } = this.#writer;
    const problems = context.problems.length;
    ids.add(value, context);
    const json = declared.writeWhole(value, context);
    const written = context.problems.length === problems && isPlainObject(json) && this.#idIn(json);
    if (!written) return json;
    const [id, path] = written;
    if (id !== undefined && id !== null) {
      const text = this.#textOf(id, context);
      return ids.claim(value, this.identity, text, context) ? json : repeatedId(this.identity, text, context, path);
    }
    const isUnset = (peekMember(member, value) ?? null) === null;
    if (isUnset && (id === null || mayLackId(member))) return json;
    return context.fail('required', MISSING_ID, isUnset ? OPTIONAL_ID : "Keep it with ignore: 'never'.", path);
  }

  /** A stream's source may hand over one object again and again, with other data in it. */
  #writeAgain(value: object, earlier: string | undefined, context: WriteContext): unknown {
    const id = this.writeId(value, context);
    if (id === FAILED || earlier === undefined || this.#textOf(id, context) === earlier) return id;
    return context.fail(
      'reference',
      `this object was written before, with the id ${quote(earlier)}.`,
      'Make a new one for each id.',
    );
  }

  #textOf(id: unknown, context: WriteContext): string {
    return idWritten(unwrap(this.#writer.codec, 'write').core, id, context);
  }

  /** The id in what was written, with its path. Converting it anew would run the user's code twice. */
  #idIn(json: JsonObject): [id: unknown, path: PathSegment[]] | undefined {
    const { codec, contentKey } = caseOf(this.declared as ObjectCodec, json) ?? {};
    if (!codec?.links) return undefined;
    const own = codec.role.positional ? [0] : codec.model.member(this.identity.key).path;
    const path = contentKey === undefined ? [...own] : [contentKey, ...own];
    return [path.reduce<unknown>((holder, key) => (holder as JsonObject | undefined)?.[key], json), path];
  }
}
