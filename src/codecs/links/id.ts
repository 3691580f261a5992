import { cached } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import type { PathSegment } from '../../errors/path.js';
import { nameOf, quote } from '../../errors/wording.js';
import { type Member, peekMember } from '../../model/member.js';
import { isDescriptor } from '../../model/type-ref.js';
import { isJsonNumber } from '../../values/json-number.js';
import type { Codec, Direction } from '../codec.js';
import { type Context, FAILED, type Failed } from '../context.js';
import type { ObjectReader } from '../objects/object-reader.js';
import type { ReadContext } from '../read-context.js';
import { unwrap } from '../unwrap.js';
import { WriteContext } from '../write-context.js';
import type { Identity } from './identity.js';
import type { Links } from './links.js';

/** The engine hashes a long string by its length alone, so many such ids would make every look-up slow. */
const LONGEST_ID = 1000;

/** Whether JSON can only be an id, where an object could stand as well. */
export const isBareId = (json: unknown): boolean =>
  typeof json === 'object' ? isJsonNumber(json) : json !== undefined;

/** Where the id is among the members that a class reads. */
export function idIndexIn(reader: ObjectReader): number {
  const { key } = reader.identity!;
  const { bindings } = reader.widestPlan;
  const index = bindings.findIndex(({ member }) => member.key === key);
  checkIdMember(reader.model.member(key), index < 0 ? undefined : bindings[index].codec, 'read');
  return index;
}

/** `codec` is undefined if the member is left out in this direction. */
export function checkIdMember({ label }: Member, codec: Codec | undefined, direction: Direction): void {
  if (codec && unwrap(codec, direction).core.scalar) return;
  const fault = codec
    ? 'be a string or a number on the wire. Give it a converter'
    : `be ${direction === 'read' ? 'read' : 'written'}. Take away the rule that leaves it out`;
  throw new JsonModelError(`${label} is the identity of its class, so it must ${fault}.`);
}

/** Whether a class says that its objects may have no id yet. Nothing can link to such an object. */
export const mayLackId = ({ isOfContract, needsValue, type }: Member): boolean =>
  isOfContract ? !needsValue : isDescriptor(type) && type.kind === 'optional';

export const MISSING_ID = 'the id is missing.';
export const OPTIONAL_ID = 'If an object may have none yet, declare optional(T).';

/** The text of an id that `core` has written. A GUID keeps its spelling there, but is the same in any. */
export function idWritten(core: Codec, json: unknown, context: Context): string {
  const text = String(json);
  if (text.length > LONGEST_ID) context.stop({ reason: `an id is longer than ${LONGEST_ID} characters.` });
  const isGuid = core.kind === 'text' && core.rules.format.startsWith('uuid');
  return isGuid ? text.toLowerCase().replace(/^(\w{8})(\w{4})(\w{4})(\w{4})/, '$1-$2-$3-$4-') : text;
}

/**
 * One text for all the spellings of an id, such as `7` and `7.0`, or a GUID in either case. It runs none of the user's
 * converters or checks. `FAILED` means that `json` is no id of this type, which is then an issue.
 */
export function idText(codec: Codec, json: unknown, context: ReadContext): string | Failed {
  const { core } = unwrap(codec);
  const value = core.read(json, context);
  if (value === FAILED) return FAILED;
  return idWritten(
    core,
    typeof value === 'object' ? core.write(value, new WriteContext(context.limits)) : value,
    context,
  );
}

/** The same with no issue, for JSON that will be read in its turn. */
export function peekId(codec: Codec, json: unknown, context: ReadContext): string | undefined {
  if (json === undefined || json === null) return undefined;
  const { value } = context.attempt(() => idText(codec, json, context));
  return value === FAILED ? undefined : (value as string);
}

/** The id that an instance holds, as `peekId` would give it. */
export function heldId(reader: ObjectReader, instance: object, context: ReadContext): string | undefined {
  const { member, codec } = reader.widestPlan.bindings[idIndexIn(reader)];
  const value = peekMember(member, instance);
  return value === undefined ? undefined : peekId(codec, codec.write(value, new WriteContext(context.limits)), context);
}

/** The bare id that may stand where a codec is declared, under any converters. */
export function linksAt(codec: Codec): Links | undefined {
  const { core, converter } = unwrap(codec);
  return converter ? ((converter as Codec).links ?? linksAt(converter.parts()[0])) : core.links;
}

/** An object may have no id yet, but a link always has one. */
export const withoutNull = (codec: Codec): Codec => (codec.kind === 'nullable' ? codec.inner : codec);

/** Values by identity and id. */
export class ById<T> {
  readonly #byIdentity = new Map<Identity, Map<string, T>>();

  of(identity: Identity): Map<string, T> {
    return cached(this.#byIdentity, identity, () => new Map());
  }
}

export const repeatedId = ({ owner }: Identity, id: string, context: Context, below: readonly PathSegment[]): Failed =>
  context.fail(
    'reference',
    `another ${nameOf(owner)} has the id ${quote(id)} too.`,
    'Give each its own id, or use one object in both places.',
    below,
  );

/** What the ids of a run have in common in both directions: a failed attempt must leave no trace in them. */
export abstract class UndoLog {
  readonly #steps: (() => unknown)[] = [];

  get mark(): number {
    return this.#steps.length;
  }

  undoTo(mark: number): void {
    while (this.#steps.length > mark) this.#steps.pop()!();
  }

  protected onUndo(context: Context, step: () => unknown): void {
    // What a union makes of this value now depends on what came before it.
    context.links++;
    if (context.attempts > 0) this.#steps.push(step);
  }
}
