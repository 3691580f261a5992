// On writing, a union offers a value to each of its branches. A class would take the plain object that a record or an
// untyped branch has read, and leave out the keys that it does not have.
import { reachedFrom } from '../../../common/objects.js';
import { memberName } from '../names.js';
import { ANY, type Type, type Union, contentsOf, coreOf, nestedTypesOf, partsOf } from './model.js';

const isPlain = (type: Type): boolean => type === ANY || type.kind === 'record';
const isArray = ({ kind }: Type): boolean => kind === 'list' || kind === 'tuple';

/** Whether `other` may have read a plain object where `choice` has a class. */
function isRival(choice: Type, other: Type): boolean {
  const [own, theirs] = [coreOf(choice), coreOf(other)];
  if (theirs === ANY) return true;
  // A class passes over a plain object by its tag, unless it has another key for that.
  if (theirs.kind === 'tagged' && theirs.isOpen)
    return !isArray(own) && memberName(theirs.discriminator) !== theirs.discriminator;
  if (!isArray(own) && own.kind !== 'record') return isPlain(theirs);
  const isAlike = isArray(own) ? isArray(theirs) : theirs.kind === 'record';
  return isAlike && reachedFrom(nestedTypesOf(theirs), contentsOf).some(isPlain);
}

/** The type with each of its outermost classes taking only instances. An alias is written out at most once. */
function ofInstances(type: Type, guarded: Type[], seen = new Set<Type>()): Type {
  const of = (part: Type): Type => ofInstances(part, guarded, seen);
  const isUnchanged = (parts: readonly Type[]): boolean => parts.every((part, at) => part === contentsOf(type)[at]);
  switch (type.kind) {
    case 'class':
    case 'tagged':
    case 'guarded':
      guarded.push(type);
      return { kind: 'instances', inner: type };
    case 'list':
    case 'record':
    case 'nullable':
    case 'limited': {
      const inner = of(type.inner);
      return inner === type.inner ? type : { ...type, inner };
    }
    case 'tuple': {
      const items = type.items.map(of);
      return isUnchanged(items) ? type : { ...type, items };
    }
    case 'alias':
    case 'union': {
      if (seen.has(type)) return type;
      seen.add(type);
      const parts = contentsOf(type).map(of);
      return isUnchanged(parts) ? type : type.kind === 'alias' ? parts[0] : { ...type, choices: parts };
    }
    case 'scalar':
    case 'enum':
    case 'instances':
      return type;
  }
}

/** Sees to it that a plain object is written by a branch that keeps all of it. */
export function keepPlainObjects(unions: readonly Union[]): void {
  const guarded: Type[] = [];
  const settled = unions.map((union) =>
    union.choices.map((choice, at, choices) =>
      choices.some((other, index) => index !== at && isRival(choice, other))
        ? ofInstances(choice, guarded, new Set([union]))
        : choice,
    ),
  );
  unions.forEach((union, index) => (union.choices = settled[index]));
  // The check comes after the writing, in which no key of a plain object may be taken for a field.
  for (const type of reachedFrom(guarded, partsOf)) if (type.kind === 'class') type.isAllowList = true;
}
