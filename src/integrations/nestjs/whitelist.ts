import { classOf } from '../../common/classes.js';
import { type JsonObject, isJsonObject, orUndefined } from '../../common/objects.js';
import { type Class, JsonModelError, type MemberContract } from '../../index.js';
import { rulesOf } from '../../seam/index.js';
import { demandsText, nestedKeys, validationsOf } from '../foreign/validators.js';

/** The keys that `whitelist` lets through. */
export const listedKeys = (type: Class): Set<string> =>
  new Set([...rulesOf(type).ownKeys, ...validationsOf(type).map(({ propertyName }) => propertyName)]);

const SPELLED_AS_TEXT: readonly unknown[] = [Date, Number, BigInt, Boolean];

/**
 * Whether `whitelist` leaves a member's text for its validator, which would refuse a converted value. Without `whitelist` the
 * validators may have run already, in a pipe before ours.
 */
export const staysText = (type: Class, member: MemberContract): boolean =>
  member.typeSource !== 'declared' &&
  !member.converter &&
  SPELLED_AS_TEXT.includes(member.type) &&
  demandsText(type, member.key);

/**
 * For what a `@Transform` made at a `@ValidateNested()` member, which no codec has read. It goes where class-validator's
 * `whitelist` would, and gives each key that is not listed its initial value again, or deletes it. `label` names the member.
 */
export function resetUnlisted(value: unknown, label: string, seen: Set<unknown> = new Set()): void {
  if (seen.has(value)) return;
  seen.add(value);
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    for (const item of value.values()) resetUnlisted(item, label, seen);
  } else if (isJsonObject(value)) {
    const type = classOf(value);
    const listed = listedKeys(type);
    const unlisted = Object.keys(value).filter((key) => !listed.has(key));
    if (type === Object && unlisted.length > 0) {
      throw new JsonModelError(
        `The @Transform of ${label} gave a plain object where @ValidateNested() needs an instance, so whitelist would empty it. Make it with plainToInstance.`,
      );
    }
    const initial = (unlisted.length > 0 && orUndefined(() => new (type as new () => JsonObject)())) || {};
    for (const key of unlisted) {
      if (Object.hasOwn(initial, key)) value[key] = initial[key];
      else delete value[key];
    }
    for (const key of nestedKeys(type)) resetUnlisted(value[key], label, seen);
  }
}
