import { classOf } from '../../common/classes.js';
import { type Resolver, rulesOf } from '../../seam/index.js';
import { type Dialect, originalOf } from './dialect.js';

/** Among a call's options: class-transformer's decorators on a source count too, which they do not in class-transformer. */
export const OBEYS_SOURCES = Symbol('classwire.obeys-sources');

/**
 * `@SerializeOptions({ type })` reads a handler's result as a view, which copies properties that the view never names. This
 * tells whether the source's own class would have kept one out of the response.
 */
export function isHiddenIn(given: object, key: string, dialect: Dialect, resolver: Resolver): boolean {
  const options = dialect.call!.given as { type?: unknown; [OBEYS_SOURCES]?: boolean } | undefined;
  if (!options?.type) return false;
  const type = classOf(originalOf(given));
  return type !== Object && (options[OBEYS_SOURCES] ?? rulesOf(type).hasOwn) && !rulesOf(type).writes(key, resolver);
}
