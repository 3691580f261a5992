import { among, checkOptions, listWith, refuseInherited } from '../common/check-options.js';
import { type Class, isClass } from '../common/classes.js';
import { type JsonObject, isContainer, isPlainObject, setOwn } from '../common/objects.js';
import { isJsonNumber } from '../values/json-number.js';
import type { EngineFor } from './engine.js';
import type { KeepOptions } from './options.js';
import { OPTION_CHECKS } from './settings.js';
import { refuseSwapped, writeTree } from './write.js';

/** The options that only `toPlain` has. They are no part of an engine. */
const OWN_CHECKS = {
  keep: /* @__PURE__ */ listWith('classes', isClass),
  exactNumbers: /* @__PURE__ */ among('string'),
};

/**
 * Replaces each `JsonNumber` in a tree that was just written. That is done afterwards, so that checks and unions see the
 * same numbers as they do in any other call.
 */
function withNumbersAsText(tree: unknown, keep: readonly Class[]): unknown {
  const root = { tree };
  // A set visits what is added while it is being read, so no depth overflows the stack.
  const containers = new Set<object>([root]);
  for (const container of containers) {
    for (const [key, child] of Object.entries(container)) {
      if (keep.some((type) => child instanceof type)) continue;
      if (isJsonNumber(child)) setOwn(container as JsonObject, key, child.text);
      else if (isContainer(child)) containers.add(child);
    }
  }
  return root.tree;
}

export function toPlainWith(engineFor: EngineFor, value: unknown, given?: Partial<KeepOptions>): unknown {
  if (!isPlainObject(given) || !('keep' in given || 'exactNumbers' in given)) {
    refuseSwapped('toPlain', value, given);
    return writeTree(engineFor, value, given);
  }
  const { keep, exactNumbers, ...options } = given as Partial<KeepOptions>;
  refuseInherited('toPlain', given, OPTION_CHECKS);
  checkOptions('toPlain', { keep, exactNumbers }, OWN_CHECKS);
  refuseSwapped('toPlain', value, options);
  const tree = writeTree(engineFor, value, options, keep);
  return exactNumbers ? withNumbersAsText(tree, keep ?? []) : tree;
}
