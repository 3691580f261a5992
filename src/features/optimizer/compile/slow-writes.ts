import { type WriteBinding, getterThrew, memberValue, writeMember } from '../../../codecs/objects/write-plan.js';
import type { WriteContext } from '../../../codecs/write-context.js';
import { Char } from '../../../values/char.js';
import { putKey, putMark, putTree } from './output.js';

// What the text writers call for all but the common cases. Each first puts the context at the member.

function enter(binding: WriteBinding, owner: object, context: WriteContext, level: number): void {
  context.holders[level] = owner;
  context.path[level] = binding.member.name;
  context.depth = level + 1;
}

export function getSlowly(binding: WriteBinding, owner: object, context: WriteContext, level: number): unknown {
  enter(binding, owner, context, level);
  return memberValue(binding.member, owner, context);
}

export function getFailed(
  binding: WriteBinding,
  error: unknown,
  owner: object,
  context: WriteContext,
  level: number,
): unknown {
  enter(binding, owner, context, level);
  return getterThrew(binding.member, error, context);
}

export function putSlowly(
  binding: WriteBinding,
  value: unknown,
  owner: object,
  context: WriteContext,
  level: number,
  at: number,
): number {
  enter(binding, owner, context, level);
  const json = writeMember(binding, value, owner, context);
  if (json === undefined) return at;
  return putMark(putTree(json, context, putKey(at, binding.member.name)), Char.comma);
}
