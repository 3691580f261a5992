import type { ReadPlan } from '../../codecs/objects/read-plan.js';
import type { ClassModel } from '../../model/class-model.js';
import type { Member } from '../../model/member.js';
import { isInferred } from './model.js';
import type { InferredPlan } from './reader.js';

/** What is known of a class's members, where nothing is read or written. */
export interface Outline {
  readonly members: readonly Member[];
  /** The own keys of a new instance. Undefined where those are not known. */
  readonly keys: readonly string[] | undefined;
}

/** For schemas and docs. A class that is no contract and takes arguments shows its fields in its `example` plan. */
export function outlineOf(model: ClassModel, example: () => ReadPlan): Outline {
  if (!isInferred(model)) return { members: model.members, keys: [] };
  const fields = model.survey.fields ?? (example() as InferredPlan).fields;
  return { members: model.membersFrom(fields), keys: fields?.keys };
}
