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
import { construct, create } from './construct.js';
import { runHooks } from './hooks.js';
import { at, settleLeftovers } from './leftovers.js';
import { type Leftover, type Match, NameTable } from './name-table.js';
import { KEEP, type ReadBinding, assignMember, readMember } from './read-member.js';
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
  /** The members that a constructor or a factory asked for, by id, with their values. */
  #early: Map<string, unknown> | undefined;
  #taken: Set<string> | undefined;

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
    for (let index = 0; index < bindings.length; index++) {
      const { member } = bindings[index];
      if (this.#taken?.has(member.id)) continue;
      const value = this.#early?.has(member.id) ? this.#early.get(member.id) : this.valueOf(index);
      if (instance !== FAILED && !assignMember(member, instance, value, context, !isDefaultConstructed)) ok = false;
    }
    // With no instance the undecorated fields may be unknown, and their keys would be reported wrongly.
    if (this.plan.sample && !this.#settle(instance, passedOn)) ok = false;
    if (ok && hasHooks) ok = this.#hook('onDeserialized', instance as object);
    context.depth = this.level;
    return ok ? instance : FAILED;
  }

  protected refuseMetadata(): boolean {
    const { context, json } = this;
    const stray = this.match.leftovers?.find(({ path }) => path[0] === '$ref' || path[0] === '$values');
    if (stray && context.references) context.mismatch('an object', json.$values);
    else if (stray) strayReference(stray.path[0], context);
    return stray !== undefined;
  }

  #hook(moment: 'onDeserializing' | 'onDeserialized', instance: object): boolean {
    this.context.path[this.level] = undefined;
    return runHooks(this.reader.model.declaration, moment, instance, this.context);
  }

  protected valueOf(index: number): unknown {
    const { context, match } = this;
    const binding = this.plan.bindings[index];
    if (binding.member.flatten) return this.#readFlattened(binding);
    if (binding.member.path.length > 1) {
      return at(this.plan.table.pathOf(index, match), context, () => readMember(binding, match.values[index], context));
    }
    context.path[this.level] = match.keys?.[index] ?? binding.segment;
    return readMember(binding, match.values[index], context);
  }

  /** Takes out of the leftovers those that a flattened class may read. A sibling's keys stay for the sibling. */
  protected shareFor(binding: ReadBinding): JsonObject | undefined {
    const plans = this.reader.childOf(binding).flatPlans();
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
    const read = (): unknown => this.reader.childOf(binding).interpret(share, context, undefined, match.leftovers);
    if (!binding.member.onInvalid) return read();
    const { value } = context.attempt(read);
    return value === FAILED ? KEEP : value;
  }

  /** Makes an instance of a class that takes its members through a constructor or a factory. */
  #build(): object | Failed {
    const { model } = this.reader;
    const { declaration } = model;
    const early = (this.#early = new Map<string, unknown>());
    const taken = (this.#taken = new Set<string>());
    const extension = this.plan.extension;
    const take = (member: Member, read: () => unknown): unknown => {
      taken.add(member.id);
      if (!early.has(member.id)) early.set(member.id, read());
      return early.get(member.id) === KEEP ? undefined : early.get(member.id);
    };
    const takeById = (id: string): unknown => {
      if (extension?.id === id) return take(extension, () => this.#readExtensionEarly());
      const index = this.plan.bindings.findIndex(({ member }) => member.id === id || member.id === `#${id}`);
      if (index >= 0) return take(this.plan.bindings[index].member, () => this.valueOf(index));
      const isLearnable = !this.plan.sample && declaration.members !== 'decorated' && !declaration.declared.has(id);
      return isLearnable ? take(model.member(id), () => this.#readUndeclared(model.member(id))) : undefined;
    };

    let instance: object | Failed = FAILED;
    if (declaration.create) {
      const declared: JsonObject = {};
      this.plan.bindings.forEach(({ member }, index) => {
        if (!member.isDeclared) return;
        const value = early.set(member.id, this.valueOf(index)).get(member.id);
        if (value !== KEEP) setOwn(declared, member.access ? member.key.replace('#', '') : member.key, value);
      });
      this.context.path[this.level] = undefined;
      if (![...early.values()].includes(FAILED)) {
        const ask = (key: string): unknown => {
          const value = takeById(key);
          this.context.path[this.level] = undefined;
          return value;
        };
        instance = create(declaration, declared, ask, this.context);
      }
    } else {
      const args = declaration.constructorMembers!.map(takeById);
      this.context.path[this.level] = undefined;
      if (!args.includes(FAILED)) instance = construct(declaration, args, this.context);
    }
    if (instance !== FAILED && !this.plan.sample) this.#learn(instance, taken);
    return instance;
  }

  #readUndeclared(member: Member): unknown {
    const table = new NameTable([member], [], this.plan.table.caseInsensitive);
    const match = table.match(this.json);
    const binding = { member, codec: this.reader.resolver.memberCodec(member, 'read'), segment: member.name };
    return at(table.pathOf(0, match), this.context, () => readMember(binding, match.values[0], this.context));
  }

  #readExtensionEarly(): unknown {
    const data = settleLeftovers(this.match.leftovers ?? [], this.plan.leftovers, this.context);
    this.match.leftovers = undefined;
    return data ?? {};
  }

  /** The first instance shows the undecorated fields, so the keys are matched again. */
  #learn(instance: object, given: ReadonlySet<string>): void {
    const { reader, json } = this;
    const idOf = ({ path, reason }: Leftover): string => JSON.stringify([reason, path]);
    const unsettled = this.match.leftovers ?? [];
    const before = new Set(this.plan.table.match(json).leftovers?.map(idOf));
    this.plan = reader.planWith(reader.model.sample ?? reader.model.learn(instance, given));
    this.match = this.plan.table.match(json);
    // An argument may have taken leftovers, or passed on some of its own.
    const after = new Set(this.match.leftovers?.map(idOf));
    this.match.leftovers = [
      ...unsettled.filter((leftover) => after.has(idOf(leftover)) || !before.has(idOf(leftover))),
      ...(this.match.leftovers ?? []).filter((leftover) => !before.has(idOf(leftover))),
    ];
    // Whether a member keeps null depends on its initial value, which is known only now.
    for (const { member, codec } of this.plan.bindings) {
      if (this.#early!.get(member.id) === null && !codec.acceptsNull) this.#early!.delete(member.id);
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

/** Adds to the entries that the member has. An initial record may be shared, so it is only changed as a last resort. */
export function keepExtensionData(member: Member, instance: object, data: JsonObject, context: ReadContext): boolean {
  const current = getMember(member, instance);
  if (!isPlainObject(current)) return assignMember(member, instance, data, context, false);
  if (!Object.isFrozen(instance)) return assignMember(member, instance, { ...current, ...data }, context, false);
  for (const [key, value] of Object.entries(data)) setOwn(current, key, value);
  return true;
}
