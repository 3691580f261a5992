import type { JsonObject } from '../../common/objects.js';
import { acceptBy } from '../../errors/explanations.js';
import { via } from '../../errors/issue.js';
import { describe, suggest } from '../../errors/wording.js';
import type { Member } from '../../model/member.js';
import { FAILED } from '../context.js';
import type { ReadContext } from '../read-context.js';
import type { EXTENSION_DATA } from './extension-data.js';
import type { Leftover } from './name-table.js';
import type { ReadPlan } from './read-plan.js';

/** Runs `action` with the context, which stands in an object, moved to a path under it. */
export function at<T>(path: readonly (string | number)[], context: ReadContext, action: () => T): T {
  const level = context.depth - 1;
  const holder = context.holders[level];
  context.path[level] = path[0];
  for (const segment of path.slice(1)) context.path[context.enter(holder)] = segment;
  const result = action();
  context.depth = level + 1;
  return result;
}

/** Reports or keeps the properties that no member took. Returns the extension data, if there is any, or `FAILED`. */
export function settleLeftovers(leftovers: readonly Leftover[], plan: ReadPlan, context: ReadContext): unknown {
  const { model, table, extensionCodec } = plan;
  let data: JsonObject | undefined;
  let ok = true;
  for (const { path, value, reason } of leftovers) {
    const outcome = at(path, context, () => {
      if (reason === 'misplaced') return context.fail('type', `expected an object, found ${describe(value)}.`);
      if (reason === 'repeated') {
        const remedy = acceptBy('duplicateProperties', 'last');
        return plan.refusesRepeats
          ? context.fail('duplicate-property', 'another key gives the same member.', remedy)
          : undefined;
      }
      // A property beside a nested member is none of the object's own, so a typed record has no place for it.
      if (extensionCodec && (path.length === 1 || extensionCodec.kind === 'unknown')) {
        const read = extensionCodec.read(value, context);
        extensionOf(plan.extension!).setNested((data ??= {}), path, read);
        return read;
      }
      if (model.unknownProperties !== 'error') return undefined;
      const names = [...table.names(path.slice(0, -1)), ...(path.length > 1 ? [] : plan.flatNames)];
      const remedy =
        suggest(path.at(-1)!, names) || via('unknownProperties', "Set unknownProperties to 'ignore' to skip it.");
      return context.fail('unknown-property', `${model.declaration.name} has no such property.`, remedy);
    });
    if (outcome === FAILED) ok = false;
  }
  return ok ? data : FAILED;
}

/** The code for a member that takes extension data, which came with its declaration. */
export const extensionOf = (member: Member): typeof EXTENSION_DATA => member.extension as typeof EXTENSION_DATA;
