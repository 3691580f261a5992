import { type Member, getMember } from '../../model/member.js';
import { FAILED } from '../context.js';
import type { JsonObject, ReadContext } from '../read-context.js';
import type { Arguments } from './arguments.js';
import type { ClassCodec } from './class-codec.js';
import { keepExtensionData } from './leftovers.js';
import { ObjectRun } from './object-run.js';
import { KEEP } from './read-member.js';

/** Copies an object through its constructor or factory, with new values for some members, by id. */
export class Rebuild extends ObjectRun {
  constructor(
    codec: ClassCodec,
    readonly values: ReadonlyMap<string, unknown>,
    readonly source: object,
    context: ReadContext,
  ) {
    super(codec.reader, codec.reader.plan, {}, context);
  }

  copy(): unknown {
    const copy = this.read();
    if (copy === FAILED) return copy;
    const { source } = this;
    for (const member of this.reader.model.membersFor(Object.keys(source))) {
      const value = this.unboundValue(member);
      if (this.args!.taken.has(member.id) || value === KEEP) continue;
      if (member.extensionData) keepExtensionData(member, copy as object, (value ?? {}) as JsonObject, this.context);
      else if (!member.isRead && !member.isAccessor) Reflect.set(copy as object, member.key, value);
    }
    return copy;
  }

  protected override boundValue(index: number): unknown {
    return this.unboundValue(this.plan.bindings[index].member);
  }

  protected override unboundValue(member: Member): unknown {
    if (this.values.has(member.id)) return this.values.get(member.id);
    const value = getMember(member, this.source);
    return value === undefined ? KEEP : value;
  }

  /** A frozen class works out for itself the fields that are not its arguments. */
  protected override valueAfterArguments(index: number, args: Arguments): unknown {
    const isWorkedOut = Object.isFrozen(this.source) && !this.values.has(this.plan.bindings[index].member.id);
    return isWorkedOut ? KEEP : super.valueAfterArguments(index, args);
  }
}
