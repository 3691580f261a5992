import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import { type Member, getMember } from '../../model/member.js';
import type { Sample } from '../../model/sample.js';
import { setOwn } from '../../text/tree.js';
import type { Resolver } from '../codec.js';
import { FAILED, type Failed } from '../context.js';
import { isPlainObject } from '../json-kinds.js';
import type { JsonObject, ReadContext, Slot } from '../read-context.js';
import { strayReference } from '../references/container.js';
import { Arguments } from './arguments.js';
import { construct } from './construct.js';
import { runHooks } from './hooks.js';
import { at, keepExtensionData, settleLeftovers } from './leftovers.js';
import { type Leftover, type Match, NameTable } from './name-table.js';
import { KEEP, type ReadBinding, assignMember, isDirect, readMember } from './read-member.js';
import type { ReadPlan } from './read-plan.js';

/** What a run needs of its `ObjectReader`. */
export interface FlatReader {
  readonly model: ClassModel;
  readonly resolver: Resolver;
  planWith(sample: Sample): ReadPlan;
  childOf(binding: ReadBinding): FlatReader;
  flatPlans(): ReadPlan[];
  interpret(json: JsonObject, context: ReadContext, slot?: Slot, passedOn?: Leftover[]): unknown;
}

const NO_ARGUMENTS: readonly unknown[] = [];

/** The reading of one object: match its keys, make the instance, give it its members, settle what is left. */
export class ObjectRun {
  protected match: Match;
  protected level = 0;
  protected args: Arguments | undefined;

  constructor(
    protected readonly reader: FlatReader,
    protected plan: ReadPlan,
    protected readonly json: JsonObject,
    protected readonly context: ReadContext,
  ) {
    this.match = plan.table.match(json);
  }

  read(slot?: Slot, passedOn?: Leftover[]): unknown {
    const { context } = this;
    const { declaration, isDefaultConstructed } = this.reader.model;
    if (this.match.leftovers && !passedOn && this.refuseMetadata()) return FAILED;
    this.level = context.enter(this.json);

    const instance =
      slot?.value ?? (isDefaultConstructed ? construct(declaration, NO_ARGUMENTS, context) : this.#build());
    const hasHooks = declaration.hooks.length > 0;
    let ok = instance !== FAILED;
    if (instance !== FAILED) {
      if (slot) slot.value = instance;
      if (hasHooks) ok = this.#hook('onDeserializing', instance);
    }

    const { bindings } = this.plan;
    const { values } = this.match;
    for (let index = 0; index < bindings.length; index++) {
      const { member } = bindings[index];
      if (isDefaultConstructed && instance !== FAILED && isDirect(bindings[index], values[index])) {
        (instance as JsonObject)[member.key] = values[index];
        continue;
      }
      const value = this.args ? this.valueAfterArguments(index, this.args) : this.boundValue(index);
      if (instance !== FAILED && !assignMember(member, instance, value, context, !isDefaultConstructed)) ok = false;
    }
    // With no instance the undecorated fields may be unknown, and their keys would be reported wrongly.
    if (this.plan.sample && !this.#settle(instance, passedOn)) ok = false;
    if (ok && hasHooks) ok = this.#hook('onDeserialized', instance as object);
    context.depth = this.level;
    return ok ? instance : FAILED;
  }

  protected refuseMetadata(): boolean {
    const { context } = this;
    const stray = this.match.leftovers?.find(({ path }) => path[0] === '$ref' || path[0] === '$values');
    if (stray && context.references)
      context.fail('type', 'expected an object, found $values, which stands for an array.');
    else if (stray) strayReference(stray.path[0], context);
    return stray !== undefined;
  }

  #hook(moment: 'onDeserializing' | 'onDeserialized', instance: object): boolean {
    this.context.path[this.level] = undefined;
    return runHooks(this.reader.model.declaration, moment, instance, this.context);
  }

  protected boundValue(index: number): unknown {
    const { context, match } = this;
    const binding = this.plan.bindings[index];
    if (binding.member.flatten) return this.#readFlattened(binding);
    if (binding.member.path.length > 1) {
      const path = this.plan.table.pathOf(index, match);
      const isBlocked = ({ reason, path: above }: Leftover): boolean =>
        reason === 'misplaced' && above.every((key, step) => key === path[step]);
      // What stands in the way is the issue, not that the member is missing.
      if (match.leftovers?.some(isBlocked)) return KEEP;
      return at(path, context, () => readMember(binding, match.values[index], context));
    }
    context.path[this.level] = match.keys?.[index] ?? binding.segment;
    return readMember(binding, match.values[index], context);
  }

  /** Takes out of the leftovers those that a flattened class may read. A sibling's keys stay for the sibling. */
  protected shareFor(binding: ReadBinding): JsonObject | undefined {
    const child = this.reader.childOf(binding);
    // Any of the keys may be that of an undecorated field, which only an instance can show.
    if (this.match.leftovers?.length && !child.flatPlans()[0].sample) {
      const { context } = this;
      context.attempt(() => context.flatly(() => child.interpret({}, context, undefined, [])));
    }
    const plans = child.flatPlans();
    const siblings = this.plan.bindings
      .filter((other) => other.member.flatten && other !== binding)
      .flatMap((other) => this.reader.childOf(other).flatPlans());
    const share: JsonObject = {};
    let isPresent = binding.member.required;
    const kept = this.match.leftovers?.filter(({ path: [key, nested], value, reason }) => {
      const isExact = plans.some(({ table }) => table.names().includes(key));
      if (nested !== undefined || reason === 'misplaced' || (reason === 'repeated' && !isExact)) return true;
      if (!isExact && siblings.some(({ table }) => table.roleOf(key))) return true;
      isPresent ||= plans.some(({ table, extension }) => extension ?? table.roleOf(key));
      setOwn(share, key, value);
      return false;
    });
    if (!isPresent) return undefined;
    this.match.leftovers = kept ?? [];
    return share;
  }

  #readFlattened(binding: ReadBinding): unknown {
    const { context, match } = this;
    const share = this.shareFor(binding);
    if (!share) return KEEP;
    context.path[this.level] = undefined;
    const read = (): unknown =>
      context.flatly(() => this.reader.childOf(binding).interpret(share, context, undefined, match.leftovers));
    if (!binding.member.onInvalid) return read();
    const { value } = context.attempt(read);
    return value === FAILED ? KEEP : value;
  }

  #build(): object | Failed {
    const { context } = this;
    const fromHere =
      <T>(read: (which: T) => unknown) =>
      (which: T): unknown => {
        const value = read(which);
        context.path[this.level] = undefined;
        return value;
      };
    const args = (this.args = new Arguments(this.reader.model, this.plan, {
      bound: fromHere((index: number) => this.boundValue(index)),
      unbound: fromHere((member: Member) => this.unboundValue(member)),
    }));
    const instance = args.build(context);
    if (instance !== FAILED && !this.plan.sample) this.#learn(instance, args);
    return instance;
  }

  protected valueAfterArguments(index: number, { taken, values }: Arguments): unknown {
    const { member, segment } = this.plan.bindings[index];
    if (taken.has(member.id) || !member.isSettable) return KEEP;
    this.context.path[this.level] = segment;
    return values.has(member.id) ? values.get(member.id) : this.boundValue(index);
  }

  protected unboundValue(member: Member): unknown {
    const { context, plan } = this;
    if (!member.isRead) return KEEP;
    if (member.extensionData) {
      const data = settleLeftovers(this.match.leftovers ?? [], plan.leftovers, context);
      this.match.leftovers = undefined;
      return data ?? {};
    }
    const table = new NameTable([member], [], plan.table.caseInsensitive);
    const match = table.match(this.json);
    const binding = { member, codec: this.reader.resolver.memberCodec(member, 'read'), segment: member.name };
    return at(table.pathOf(0, match), context, () => readMember(binding, match.values[0], context));
  }

  /** The first instance shows the undecorated fields, so the keys are matched again. */
  #learn(instance: object, { taken, values }: Arguments): void {
    const { reader, json } = this;
    const idOf = ({ path, reason }: Leftover): string => JSON.stringify([reason, path]);
    const unsettled = this.match.leftovers ?? [];
    const earlier = this.plan.table.match(json).leftovers ?? [];
    const before = new Set(earlier.map(idOf));
    this.plan = reader.planWith(reader.model.sample ?? reader.model.learn(instance, taken));
    this.match = this.plan.table.match(json);
    // An argument may have taken leftovers, or passed on some of its own.
    const after = new Set(this.match.leftovers?.map(idOf));
    this.match.leftovers = [
      ...unsettled.filter((leftover) => after.has(idOf(leftover)) || !before.has(idOf(leftover))),
      ...(this.match.leftovers ?? []).filter((leftover) => !before.has(idOf(leftover))),
    ];
    const { extension } = this.plan;
    const data = extension && taken.has(extension.id) && getMember(extension, instance);
    for (const leftover of isPlainObject(data) ? earlier : []) {
      if (!after.has(idOf(leftover))) Reflect.deleteProperty(data as object, leftover.path[0]);
    }
    // Whether a member keeps null depends on its initial value, which is known only now.
    for (const { member, codec } of this.plan.bindings) {
      if (values.get(member.id) === null && !codec.acceptsNull) values.delete(member.id);
    }
  }

  #settle(instance: object | Failed, passedOn: Leftover[] | undefined): boolean {
    const { plan, context } = this;
    let { leftovers } = this.match;
    if (!leftovers?.length) return true;
    if (passedOn && !plan.extension) {
      for (const leftover of leftovers) if (leftover.reason === 'unknown') passedOn.push(leftover);
      leftovers = leftovers.filter(({ reason }) => reason !== 'unknown');
    } else if (plan.seemsEmpty) {
      this.#refuseEmptyClass(leftovers);
    }
    const data = settleLeftovers(leftovers, plan.leftovers, context);
    if (data === undefined || data === FAILED || instance === FAILED) return data === undefined;
    context.path[this.level] = undefined;
    return keepExtensionData(plan.extension!, instance, data as JsonObject, context);
  }

  #refuseEmptyClass(leftovers: readonly Leftover[]): void {
    const { declaration } = this.reader.model;
    if (leftovers.every(({ path }) => path[0].startsWith('$'))) return;
    throw new JsonModelError(
      `${declaration.name} has no visible members, so its properties would be lost. Without useDefineForClassFields a field needs an initialiser or @JsonProperty to be seen. If the class is meant to be empty, say @JsonObject({ members: 'decorated' }).`,
    );
  }
}
