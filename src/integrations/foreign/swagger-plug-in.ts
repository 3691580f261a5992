import type { Class } from '../../index.js';
import { lineageOf } from '../../seam/index.js';

export const PLUGIN_FACTORY = '_OPENAPI_METADATA_FACTORY';

/** What Swagger's compiler plug-in found in a class and its ancestors. */
export function pluginProperties(type: Class): Record<string, object> {
  const factories = lineageOf(type).filter((owner) => Object.hasOwn(owner, PLUGIN_FACTORY)) as unknown as Record<
    string,
    () => object
  >[];
  return Object.assign({}, ...factories.reverse().map((owner) => owner[PLUGIN_FACTORY]())) as Record<string, object>;
}
