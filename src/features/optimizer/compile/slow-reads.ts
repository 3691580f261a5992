import { FAILED, type Failed } from '../../../codecs/context.js';
import { constructorThrew, runHooks } from '../../../codecs/objects/construct.js';
import type { ObjectReader } from '../../../codecs/objects/object-reader.js';
import { readMember, refuseAbsent } from '../../../codecs/objects/read-member.js';
import type { ReadPlan } from '../../../codecs/objects/read-plan.js';
import { Draft, type ReadContext, type Slot } from '../../../codecs/read-context.js';
import { type JsonObject, setOwn } from '../../../common/objects.js';
import type { Member } from '../../../model/member.js';
import type { HookName } from '../../../model/rules.js';
import type { PerInstanceReader } from '../../inference/arguments/reader.js';
import type { InferredPlan } from '../../inference/reader.js';

/** A plan of inference's has more to it than a contract's. Only the types are imported, so neither feature needs the other. */
export type AnyPlan = ReadPlan & Partial<InferredPlan>;

export const ifPerInstance = (reader: ObjectReader): PerInstanceReader | undefined =>
  'holdsFor' in reader ? (reader as PerInstanceReader) : undefined;

/** Whether a key that is no member's exact name needs more than skipping. */
export function keyMatters({ table, model, extension, seemsEmpty }: AnyPlan, key: string): boolean {
  const role = table.roleOf(key);
  if (role) return role === 'read';
  return model.unknownProperties === 'error' || !!extension || !!seemsEmpty || key === '$ref' || key === '$values';
}

/** The key of each of a draft's values. */
export function draftNames({ model: { discriminator } }: ObjectReader, { bindings, table }: ReadPlan): string[] {
  const names = bindings.map(({ member }) => member.name);
  return discriminator !== undefined && table.roleOf(discriminator) === 'skipped' ? [...names, discriminator] : names;
}

/** What generated code calls for everything but the common cases. Each first puts the context in the object. */
export class SlowReads {
  constructor(
    readonly reader: ObjectReader,
    readonly plan: ReadPlan,
  ) {}

  #enter(json: object, context: ReadContext, level: number, index?: number): void {
    context.holders[level] = json;
    context.path[level] = index === undefined ? undefined : this.plan.bindings[index].segment;
    context.depth = level + 1;
  }

  read(index: number, value: unknown, json: object, context: ReadContext, level: number): unknown {
    this.#enter(json, context, level, index);
    return readMember(this.plan.bindings[index], value, context);
  }

  /** Gives the member, for code that goes on to assign it. */
  member(index: number, json: object, context: ReadContext, level: number): Member {
    this.#enter(json, context, level, index);
    return this.plan.bindings[index].member;
  }

  refuseAbsent(index: number, json: object, context: ReadContext, level: number): boolean {
    this.#enter(json, context, level, index);
    return refuseAbsent(context) !== FAILED;
  }

  hook(moment: HookName, owner: object, json: object, context: ReadContext, level: number): boolean {
    this.#enter(json, context, level);
    return runHooks(this.reader.model.declaration, moment, owner, context);
  }

  threw(error: unknown, json: object, context: ReadContext, level: number): void {
    this.#enter(json, context, level);
    constructorThrew(this.reader.model.declaration, error, context);
  }

  /** Leaves the rest to the codecs. `made` is the outcome of constructing, where that has been done. */
  resume(
    made: object | Failed | undefined,
    given: JsonObject | Draft,
    context: ReadContext,
    level: number,
    slot?: Slot,
  ): unknown {
    context.depth = level;
    return this.reader.readMembers(
      given instanceof Draft ? this.#jsonOf(given) : given,
      context,
      slot,
      undefined,
      made,
    );
  }

  #jsonOf({ values }: Draft): JsonObject {
    const json = {};
    draftNames(this.reader, this.plan).forEach((name, index) => setOwn(json, name, values[index]));
    return json;
  }
}
