import type { Codec } from './codec.js';
import type { ReadContext } from './read-context.js';
import { unwrap } from './unwrap.js';

/** Whether the wire form of a type has room for this string. It runs none of the user's code. */
export function takesText(codec: Codec, text: string, context: ReadContext): boolean {
  const { core } = unwrap(codec);
  if (core.kind === 'oneOf') return core.branches.some((branch) => takesText(branch, text, context));
  return core.kind === 'custom' || context.attempt(() => core.read(text, context)).problems.length === 0;
}

/** Whether `json` is an empty string that stands for `null` at this type. */
export const isBlank = (codec: Codec, json: unknown, context: ReadContext): boolean =>
  json === '' && !!context.limits.emptyStringAsNull && !takesText(codec, json, context);
