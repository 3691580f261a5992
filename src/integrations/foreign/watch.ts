/**
 * Runs `action` with a built-in method replaced, for what another library offers no other way to see. Where built-ins are
 * frozen, `action` runs unwatched.
 */
export function watching<Holder extends object, Name extends keyof Holder>(
  holder: Holder,
  name: Name,
  replace: (original: Holder[Name]) => Holder[Name],
  action: () => void,
): void {
  const original = holder[name];
  const isWatching = Reflect.set(holder, name, replace(original));
  try {
    action();
  } finally {
    if (isWatching) holder[name] = original;
  }
}

/** The maps in which `action` looks `key` up. */
export function mapsAskedFor(key: unknown, action: () => void): Map<unknown, unknown>[] {
  const maps: Map<unknown, unknown>[] = [];
  watching(
    Map.prototype,
    'get',
    (get) =>
      function (this: Map<unknown, unknown>, asked: unknown): unknown {
        if (asked === key) maps.push(this);
        return get.call(this, asked);
      },
    action,
  );
  return maps;
}
