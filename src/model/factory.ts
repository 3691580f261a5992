import { setOwn } from '../common/objects.js';
import { JsonModelError } from '../errors/model-error.js';
import { describe } from '../errors/wording.js';
import { type Declaration, idOf } from './declaration.js';
import type { Member } from './member.js';

/**
 * Calls a class's `create` with the values of its declared members. Undecorated fields are unknown until there is an
 * instance, so the factory gets a proxy: `take` gives the value of any member that it asks for.
 */
export function callFactory(
  { type, name, declared, create }: Declaration,
  offered: readonly (readonly [Member, unknown])[],
  take: (id: string) => unknown,
): object {
  const members: Record<string, unknown> = {};
  for (const [{ key, access }, value] of offered) {
    if (value !== undefined) setOwn(members, access ? key.replace('#', '') : key, value);
  }
  const handler: ProxyHandler<typeof members> = {
    get(target, key) {
      const value = typeof key === 'string' ? take(idOf(declared, key)) : undefined;
      if (value !== undefined && !Object.hasOwn(target, key)) setOwn(target, key as string, value);
      return Object.hasOwn(target, key) ? target[key as string] : undefined;
    },
  };
  try {
    const instance = create!(new Proxy(members, handler), type);
    if (instance instanceof type) return instance;
    throw new JsonModelError(
      `${name}: create returned ${describe(instance)}. It must return an instance of the class that is its second argument.`,
    );
  } finally {
    // The instance may keep the object as its state, which from here on is an ordinary one.
    delete handler.get;
  }
}
