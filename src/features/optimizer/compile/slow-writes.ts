import { type WriteBinding, memberValue, writeMember } from '../../../codecs/objects/write-plan.js';
import type { WriteContext } from '../../../codecs/write-context.js';
import type { Member } from '../../../model/member.js';
import { Char } from '../../../values/char.js';
import { putKey, putMark, putTree } from './output.js';

// What the text writers call for all but the common cases. Each first puts the context at the member.

/** Gives the member. */
export function enterMember({ member }: WriteBinding, owner: object, context: WriteContext, level: number): Member {
  context.holders[level] = owner;
  context.path[level] = member.name;
  context.depth = level + 1;
  return member;
}

export function getSlowly(binding: WriteBinding, owner: object, context: WriteContext, level: number): unknown {
  return memberValue(enterMember(binding, owner, context, level), owner, context);
}

export function putSlowly(
  binding: WriteBinding,
  value: unknown,
  owner: object,
  context: WriteContext,
  level: number,
  at: number,
): number {
  enterMember(binding, owner, context, level);
  const json = writeMember(binding, value, owner, context);
  if (json === undefined) return at;
  return putMark(putTree(json, context, putKey(at, binding.member.name)), Char.comma);
}
