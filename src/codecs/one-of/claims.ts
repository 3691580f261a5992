import { type JsonObject, isPlainObject } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import { clipPath, formatPath } from '../../errors/path.js';
import { allowedBy } from '../../model/class-model.js';
import type { Codec, Direction } from '../codec.js';
import type { ClassCodec } from '../objects/class-codec.js';
import { findTag } from '../polymorphism/find-tag.js';
import { isScalar, unwrap } from '../unwrap.js';
import { WriteContext } from '../write-context.js';
import { MOST_UNIONS, measureItems, visit } from './walk.js';

// A plain object may be a record, or a copy of an instance with fields that must stay out. Only its keys can tell, and
// these bits are what they say about one branch.

/** A class or a shape would leave out a key, and none of its rules asks for that. */
const LOSES = 1;
/** A class or a shape has one of the keys, so the value may be meant for it. */
const CLAIMS = 2;
/** A class has a rule that keeps one of the keys out. */
const HIDES = 4;
/** A plain object would be written as a class. */
const COPIES = 8;
/** A record or untyped JSON would take whatever keys there are. */
const OPEN = 16;
/** The value is of another kind, or only the user's code could tell. */
const UNFIT = 32;

const either = (claims: readonly number[]): number => claims.reduce((all, next) => all | next, 0);

const keysIn = (record: JsonObject): string[] => Object.keys(record).filter((key) => record[key] !== undefined);

/** The keys that a class does not know are the business of `unknownProperties`, unless it knows none. */
function readClaim({ model, reader }: ClassCodec, json: JsonObject): number {
  const plans = reader.flatPlans('widestPlan');
  const keys = keysIn(json).filter((key) => key !== '$id');
  const isKnown = (key: string): boolean =>
    (key === '$ref' && keys.length === 1) || plans.some(({ table }) => table.roleOf(key));
  if (keys.length === 0) return 0;
  if (keys.some(isKnown) || plans.some(({ extension }) => extension)) return CLAIMS;
  return plans[0].bindings.length > 0 && (plans[0].isComplete || model.declaration.members === 'decorated')
    ? LOSES
    : UNFIT;
}

function writeClaim({ model, writer }: ClassCodec, record: JsonObject, unions: number): number {
  const { isShape, declared, omitted } = model.declaration;
  const keys = keysIn(record);
  const kind = isShape ? 0 : COPIES;
  const own = keys.filter((key) => declared.has(key) || omitted?.keys.has(key) || model.fieldKeys?.includes(key));
  const written = own.filter(
    (key) => allowedBy(model, key, 'isWritten') && !(omitted?.keys.has(key) && !declared.has(key)),
  );
  const hides = written.length < own.length ? HIDES : 0;
  const loses = own.length < keys.length || (hides && written.length === 0) ? LOSES : 0;
  if (!isShape && !loses) return kind | hides | (own.length > 0 ? CLAIMS : 0);

  const { bindings } = writer.planFor([]);
  const isTagged = bindings.some(({ member, codec }) => codec.kind === 'literal' && record[member.key] === codec.value);
  if (isTagged) return kind | hides | CLAIMS;
  // A class whose fields do not show may have any key, and one that lacks a required member is refused anyway.
  const mayClaim =
    own.length > 0 ||
    !model.fieldKeys ||
    model.fieldKeys.length + declared.size === 0 ||
    bindings.some(({ member }) => member.required);
  const parts = isShape ? bindings.map(({ member, codec }) => claimOf(codec, record[member.key], 'write', unions)) : [];
  return kind | hides | loses | (mayClaim ? CLAIMS : 0) | (either(parts) & ~UNFIT);
}

function measure(codec: Codec, value: object, direction: Direction, unions: number): number {
  const { core, converter } = unwrap(codec, direction);
  if ((converter && direction === 'write') || isScalar(core)) return isPlainObject(value) || converter ? UNFIT : 0;
  const of = (part: Codec, item: unknown): number => claimOf(part, item, direction, unions);
  switch (core.kind) {
    case 'class':
      if (!isPlainObject(value)) return Array.isArray(value) ? UNFIT : CLAIMS;
      return direction === 'read' ? readClaim(core, value) : writeClaim(core, value, unions);
    case 'polymorphic': {
      const isJson = direction === 'read' && isPlainObject(value);
      return isJson && findTag(value, core.cases, core.settings).tag === undefined ? UNFIT : CLAIMS | COPIES;
    }
    case 'taggedUnion':
      return CLAIMS | COPIES;
    case 'list':
    case 'tuple':
    case 'dictionary': {
      const items = measureItems(core, value, direction, of);
      const dropsItems = core.kind === 'list' && core.skipInvalid && direction === 'read';
      return items ? either(items) | (core.kind === 'dictionary' ? OPEN : dropsItems ? UNFIT : 0) : UNFIT;
    }
    case 'oneOf': {
      if (unions >= MOST_UNIONS) return CLAIMS | OPEN;
      const claims = core.branches
        .map((branch) => claimOf(branch, value, direction, unions + 1))
        .filter((claim) => !(claim & UNFIT));
      if (claims.length === 0) return UNFIT;
      return claims.every((claim) => claim & LOSES) ? either(claims) : either(claims) & ~LOSES;
    }
    case 'toJSON':
      return of(core.inner, value);
    case 'any':
    case 'unknown':
      return OPEN;
    case 'custom':
    case 'unsupported':
      return UNFIT;
  }
}

const claimOf = (codec: Codec, value: unknown, direction: Direction, unions: number = 0): number =>
  visit(measure, codec, value, direction, unions);

function isObjectType(branch: Codec, isShape: boolean): boolean {
  const { core } = unwrap(branch);
  return core.kind === 'class' && !!core.model.declaration.isShape === isShape;
}

/**
 * The later branches that have a better claim to a value than the one at `index`. If that knows none of the keys, they are
 * those that know some or keep all. Otherwise they are the shapes that list every key.
 */
export function claimants(branches: readonly Codec[], index: number, value: object, direction: Direction): Codec[] {
  const later = branches.slice(index + 1).filter((branch) => !branch.scalar);
  const own = later.length > 0 ? claimOf(branches[index], value, direction) : 0;
  if (!(own & LOSES)) return [];
  const claims = later.map((branch) => claimOf(branch, value, direction));
  if (own & CLAIMS) {
    // Where the object itself would lose keys to a class, it does not matter what a shape has under them.
    const isClass = isObjectType(branches[index], false);
    const listsAll = (branch: Codec, at: number): boolean =>
      claims[at] === CLAIMS || (claims[at] === (CLAIMS | OPEN) && isClass && isObjectType(branch, true));
    return direction === 'write' ? later.filter(listsAll) : [];
  }
  const isCopy = either(claims) & HIDES;
  return later.filter(
    (_, at) => !(claims[at] & UNFIT) && (isCopy ? claims[at] & HIDES : claims[at] & CLAIMS || !(claims[at] & LOSES)),
  );
}

/** Writes only to find out whether it can. */
class Trial extends WriteContext {}

function canWrite(branch: Codec, value: unknown, { limits, keep }: WriteContext): boolean {
  const trial = Object.assign(new Trial(limits), { keep });
  try {
    branch.write(value, trial);
  } catch (error) {
    trial.abandon(error);
  }
  return trial.problems.length === 0;
}

/**
 * Refuses a value that `chosen` has written without some of its keys, where one of the `others` would write them all. An
 * issue would not do, since an enclosing union would go on to a branch that may reveal them.
 */
export function refuseDoubt(chosen: Codec, others: readonly Codec[], value: unknown, context: WriteContext): void {
  const open = others.filter((branch) => !branch.scalar);
  if (open.length === 0 || context instanceof Trial || !(claimOf(chosen, value, 'write') & LOSES)) return;
  const keepsAll = (branch: Codec): boolean => (claimOf(branch, value, 'write') & ~CLAIMS) === OPEN;
  if (!open.some((branch) => keepsAll(branch) && canWrite(branch, value, context))) return;
  throw new JsonModelError(
    `${clipPath(formatPath(context.segments()))}: a plain object fits two branches of oneOf. The first, ${chosen.expected}, leaves out keys that the other would write. Pass an instance, remove those keys, or list the other branch first.`,
  );
}
