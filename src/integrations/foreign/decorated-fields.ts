import { lineageOf } from '../../common/classes.js';
import type { Class } from '../../index.js';
import { validationsOf } from './validators.js';
import { mapsAskedFor } from './watch.js';

const NO_KEY = Symbol();

/** reflect-metadata cannot list the keys that it knows of a class, but it keeps them in the map that it asks for one. */
function emittedKeys(prototype: object): unknown[] {
  const maps = mapsAskedFor(NO_KEY, () => Reflect.getOwnMetadata('design:type', prototype, NO_KEY));
  return maps
    .flatMap((map) => [...map.keys()])
    .filter((key) => typeof key === 'string' && Reflect.hasOwnMetadata('design:type', prototype, key));
}

/** The fields that any library's decorator shows. Without `useDefineForClassFields`, no instance does. */
export function decoratedFields(type: Class): string[] {
  const keys = [
    ...lineageOf(type)
      .reverse()
      .flatMap(({ prototype }) => emittedKeys(prototype)),
    ...validationsOf(type).map(({ propertyName }) => propertyName),
  ];
  return keys.filter((key): key is string => typeof key === 'string' && !(key in type.prototype));
}

export const PLUGIN_FACTORY = '_OPENAPI_METADATA_FACTORY';

/** What Swagger's compiler plug-in found in a class and its ancestors. */
export function pluginProperties(type: Class): Record<string, object> {
  const factories = lineageOf(type).filter((owner) => Object.hasOwn(owner, PLUGIN_FACTORY)) as unknown as Record<
    string,
    () => object
  >[];
  return Object.assign({}, ...factories.reverse().map((owner) => owner[PLUGIN_FACTORY]())) as Record<string, object>;
}

/** What `emitDecoratorMetadata` recorded, if it is on. */
export const emitted = (
  key: `design:${'type' | 'paramtypes' | 'returntype'}`,
  target: object,
  member: string,
): unknown => Reflect.getMetadata(key, target, member);
