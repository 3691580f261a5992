import { argumentsFor } from '../../../codecs/objects/constructor-arguments.js';
import { callFactory, declareArguments, inheritArguments } from '../../../model/construction.js';
import type { Member } from '../../../model/member.js';
import type { Survey } from '../fields.js';
import { InferredModel } from '../model.js';
import { PerInstanceReader } from './reader.js';
import { countPassedOn } from './super-call.js';

const PER_INSTANCE: Survey = { state: 'per-instance' };

/** A class that is made from its members, so that its fields may differ with their values. */
class PerInstanceModel extends InferredModel {
  override get survey(): Survey {
    return PER_INSTANCE;
  }

  override surveyWith(valueOf: (member: Member) => unknown): Survey {
    const { type, constructorMembers } = this.declaration;
    const given = new Set<string>();
    const take = (id: string): unknown => (given.add(id), valueOf(this.member(id)));
    return this.surveyOf(() => {
      if (constructorMembers) return new (type as new (...args: unknown[]) => object)(...constructorMembers.map(take));
      const offered = this.membersFrom(undefined).filter((member) => member.isRead);
      return callFactory(
        this.declaration,
        offered.map((member) => [member, valueOf(member)]),
        take,
      );
    }, given);
  }
}

/** It comes with `@JsonConstructor` and `create`, so a program with neither has none of this folder in its bundle. */
export const INFERRED_CONSTRUCTION = {
  declare: declareArguments,
  inherit: inheritArguments,
  argumentsFor,
  countPassedOn,
  Model: PerInstanceModel as typeof InferredModel,
  Reader: PerInstanceReader,
};

export type InferredConstruction = typeof INFERRED_CONSTRUCTION;
