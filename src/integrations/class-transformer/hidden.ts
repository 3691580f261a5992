import { classOf } from '../../common/classes.js';
import { type Resolver, rulesOf } from '../../seam/index.js';
import type { Dialect } from './dialect.js';

/** Among a call's options: class-transformer's decorators on a source count too, which they do not in class-transformer. */
export const OBEYS_SOURCES = Symbol('classwire.obeys-sources');

/**
 * `@SerializeOptions({ type })` reads a handler's result as a view, which copies properties that the view never names. This
 * tests whether the source's own class would have kept one out of the response. There is no test where nothing is hidden.
 */
export function hiddenIn(source: object, dialect: Dialect, resolver: Resolver): ((key: string) => boolean) | undefined {
  const options = dialect.call!.given as { type?: unknown; [OBEYS_SOURCES]?: boolean } | undefined;
  if (!options?.type) return undefined;
  const type = classOf(source);
  const hides = type !== Object && (options[OBEYS_SOURCES] ?? rulesOf(type).hasOwn);
  return hides ? (key) => !rulesOf(type).writes(key, resolver) : undefined;
}
