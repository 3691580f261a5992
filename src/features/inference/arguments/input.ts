import type { Arguments } from '../../../codecs/objects/arguments.js';
import { at } from '../../../codecs/objects/leftovers.js';
import { type Leftover, NameTable } from '../../../codecs/objects/name-table.js';
import { readMember } from '../../../codecs/objects/read-member.js';
import type { ReadContext } from '../../../codecs/read-context.js';
import { classOf, inheritedProperty } from '../../../common/classes.js';
import { isPlainObject, setOwn } from '../../../common/objects.js';
import { type Member, getMember } from '../../../model/member.js';
import { keyOrder, keysOf } from '../../../text/key-order.js';
import { isJsonNumber } from '../../../values/json-number.js';
import { InferringInput } from '../input.js';
import type { InferredPlan } from '../reader.js';
import type { PerInstanceReader } from './reader.js';

/** Whether a member's initial value has a say in reading `json`. A getter is asked for it only then. */
export function needsInitial({ type, typeSource, isSettable }: Member, json: unknown): boolean {
  // Babel emits Number for a bigint.
  const isOpen = typeSource === 'none' || typeSource === 'initial' || (typeSource === 'emitted' && type === Number);
  return isSettable && json !== undefined && (json === null || json === '' || isOpen);
}

const identityOf = ({ path, reason }: Leftover): string => JSON.stringify([reason, path]);

/** Matches an object again once its instance has shown which fields it has. */
export class PerInstanceInput extends InferringInput {
  declare readonly reader: PerInstanceReader;
  /** The leftovers before any was taken. */
  readonly #unmatched = this.match.leftovers;
  /** The members that were read for a factory which did not take them. */
  #early: ReadonlyMap<string, unknown> | undefined;

  override valueOf(member: Member, index: number, instance?: object): unknown {
    if (index < 0 || !this.#early?.has(member.id)) return super.valueOf(member, index, instance);
    this.context.path[this.level] = this.match.keys?.[index] ?? this.plan.bindings[index].segment;
    return this.#early.get(member.id);
  }

  /** It may also be a field that no instance has shown yet. */
  protected override unplanned(member: Member): unknown {
    if (!member.isRead || member.extensionData) return super.unplanned(member);
    const { context, holder } = this;
    const table = new NameTable([member], [], this.plan.table.caseInsensitive);
    const match = table.match(holder);
    const isGetter = !isPlainObject(holder) && !!inheritedProperty(classOf(holder), member.key)?.get;
    const json = match.values[0] === undefined && isGetter ? holder[member.key] : match.values[0];
    const binding = { member, codec: this.reader.resolver.memberCodec(member, 'read'), segment: member.name };
    return at(table.pathOf(0, match), context, () => readMember(binding, json, context));
  }

  replan(instance: object | undefined, { taken, values }: Arguments): void {
    const { plan: declared, match, reader } = this;
    if (!instance) return this.#rematch(reader.widestPlan);
    const asksAll = reader.model.options.untyped === 'error';
    const asked = declared.bindings.filter(
      ({ member }, index) => !taken.has(member.id) && (asksAll || needsInitial(member, match.values[index])),
    );
    const plan = reader.planShownBy(
      instance,
      asked.map(({ member }) => member),
      taken,
    );
    if (reader.needsMorePrecision(plan)) restoreExactNumbers(this.context);
    this.#rematch(
      plan,
      plan.extension && taken.has(plan.extension.id) ? getMember(plan.extension, instance) : undefined,
    );
    // Its initial value may type a member, or say that it takes no null.
    for (const { member } of plan.bindings) {
      if ((member.typeSource === 'initial' && !member.converter) || values.get(member.id) === null)
        values.delete(member.id);
    }
    this.#early = values;
  }

  /** `extension` is the extension data that the constructor was given, in which some keys may turn out to be fields. */
  #rematch(plan: InferredPlan, extension?: unknown): void {
    const unsettled = this.match.leftovers;
    this.plan = plan;
    this.match = this.matchBy(plan);
    if (unsettled === this.#unmatched) return;
    // An argument has taken leftovers, or passed on some of its own.
    const { leftovers = [] } = this.match;
    const [before, after] = [new Set(this.#unmatched?.map(identityOf)), new Set(leftovers.map(identityOf))];
    this.match.leftovers = [
      ...(unsettled ?? []).filter((leftover) => after.has(identityOf(leftover)) || !before.has(identityOf(leftover))),
      ...leftovers.filter((leftover) => !before.has(identityOf(leftover))),
    ];
    if (!isPlainObject(extension)) return;
    for (const leftover of this.#unmatched ?? []) {
      if (!after.has(identityOf(leftover))) Reflect.deleteProperty(extension, leftover.path[0]);
    }
  }
}

/** Gives the tree, in place, all the digits and the order of keys, for a field that nobody knew of when it was parsed. */
export function restoreExactNumbers(context: ReadContext): void {
  const pending = context.reparse ? [context.reparse()] : [];
  context.reparse = undefined;
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [target, source] = pair as readonly Record<string, unknown>[];
    if (typeof target !== 'object' || target === null || isJsonNumber(target)) continue;
    if (keyOrder.has(source)) keyOrder.set(target, keysOf(source));
    for (const key of Object.keys(target)) {
      if (typeof target[key] === 'number') setOwn(target, key, source[key]);
      else pending.push([target[key], source[key]]);
    }
  }
}
