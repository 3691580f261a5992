import { JsonModelError } from '../../errors/model-error.js';
import { twoExtensions } from '../../model/class-model.js';
import type { Member } from '../../model/member.js';
import type { Codec } from '../codec.js';
import { bareCore } from '../unwrap.js';
import type { ClassCodec } from './class-codec.js';
import type { ObjectReader } from './object-reader.js';
import type { ReadBinding } from './read-member.js';
import type { ReadPlan } from './read-plan.js';

const LONGEST_PREFIX = 200;

/** The class codec whose members a `flatten` member puts into the enclosing object. */
export function flattened(member: Member, codec: Codec): ClassCodec {
  const core = bareCore(codec);
  const target = core?.kind === 'polymorphic' ? core.leaf : core;
  const { prefix = '' } = member;
  if (prefix.length > LONGEST_PREFIX)
    throw new JsonModelError(`${member.label} is flattened into itself, or has a very long prefix.`);
  if (target?.kind === 'class') return prefix ? target.withPrefix(prefix) : target;
  throw new JsonModelError(
    `${member.label} cannot be flattened. Declare its type as a shape, or a class with no converter that is not a polymorphic base.`,
  );
}

export const flattenedReader = ({ member, codec }: ReadBinding): ObjectReader => flattened(member, codec).reader;

export function nameClash(member: Member, name: string): JsonModelError {
  return new JsonModelError(
    `${member.label} is flattened, and its ${JSON.stringify(name)} meets another member of that name. Rename one of them.`,
  );
}

/** Refuses a class whose members cannot share one object with those that are flattened into it. */
export function checkFlattening(plan: ReadPlan, discriminator: string | undefined): void {
  const names = new Set(plan.table.names());
  let { extension } = plan;
  for (const binding of plan.bindings.filter(({ member }) => member.flatten)) {
    for (const child of flattenedReader(binding).flatPlans()) {
      for (const name of child.table.names()) {
        if (names.has(name) || name === discriminator) throw nameClash(binding.member, name);
        names.add(name);
      }
      if (extension && child.extension) throw twoExtensions(extension, child.extension);
      extension ??= child.extension;
    }
  }
}
