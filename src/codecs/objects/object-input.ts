import { classOf, inheritedProperty } from '../../common/classes.js';
import { type JsonObject, isPlainObject, setOwn } from '../../common/objects.js';
import { type Member, getMember } from '../../model/member.js';
import { strayReference } from '../container.js';
import { FAILED, type Failed } from '../context.js';
import type { ReadContext } from '../read-context.js';
import type { Arguments } from './construct.js';
import { flattenedReader } from './flatten.js';
import type { InstanceMatch } from './instance-matcher.js';
import { at, keepExtensionData, settleLeftovers } from './leftovers.js';
import { type Leftover, NameTable } from './name-table.js';
import type { ObjectReader } from './object-reader.js';
import type { MemberSource } from './object-run.js';
import { KEEP, type ReadBinding, needsInitial, readMember } from './read-member.js';
import { type ReadPlan, noVisibleMembers } from './read-plan.js';

export const toJsonRemedy = (name: string): string => `To read what the toJSON of ${name} writes, give it a converter.`;

function isWrittenAsScalar(instance: object): boolean {
  try {
    return typeof (instance as { toJSON(): unknown }).toJSON() !== 'object';
  } catch {
    return false;
  }
}

const identityOf = ({ path, reason }: Leftover): string => JSON.stringify([reason, path]);

/** The properties of one JSON object, matched to the members of a class. */
export class ObjectInput implements MemberSource {
  match: InstanceMatch;
  readonly #level: number;
  /** The leftovers before any was taken. */
  readonly #unmatched: Leftover[] | undefined;
  /** The members that were read for a factory which did not take them. */
  #early: ReadonlyMap<string, unknown> | undefined;

  /** `passedOn` is given when the class is flattened, and receives the properties that it does not take. */
  constructor(
    readonly reader: ObjectReader,
    public plan: ReadPlan,
    readonly holder: JsonObject,
    readonly context: ReadContext,
    readonly passedOn?: Leftover[],
  ) {
    this.#level = context.depth;
    this.match = this.#matchBy(plan);
    this.#unmatched = this.match.leftovers;
  }

  #matchBy(plan: ReadPlan): InstanceMatch {
    const { holder, reader } = this;
    const { matchInstance } = this.context;
    const isData = !matchInstance || reader.role.takesOwnKeys || reader.role.isPositional || isPlainObject(holder);
    return isData ? plan.table.match(holder) : matchInstance(holder, plan, reader.model);
  }

  get values(): readonly unknown[] {
    return this.match.values;
  }

  /** Refuses an object that stands for an array or for another object, and says whether it did. */
  refusesMetadata(): boolean {
    const { context } = this;
    const stray =
      !this.passedOn && this.match.leftovers?.find(({ path }) => path[0] === '$ref' || path[0] === '$values');
    if (!stray) return false;
    if (context.references) context.fail('type', 'expected an object, found $values, which stands for an array.');
    else strayReference(stray.path[0], context);
    return true;
  }

  valueOf(member: Member, index: number): unknown {
    if (index < 0) return this.#unplanned(member);
    const { context, match, plan } = this;
    const binding = plan.bindings[index];
    context.path[this.#level] = match.keys?.[index] ?? binding.segment;
    if (this.#early?.has(member.id)) return this.#early.get(member.id);
    if (match.finished?.has(index)) return match.values[index];
    if (member.flatten) return this.#flattened(binding);
    return member.path.length === 1 ? readMember(binding, match.values[index], context) : this.#nested(index);
  }

  /** Apart from `valueOf`, which would otherwise make room for these closures in every call. */
  #nested(index: number): unknown {
    const { context, match, plan } = this;
    const binding = plan.bindings[index];
    const path = plan.table.pathOf(index, match);
    const isBlocked = ({ reason, path: above }: Leftover): boolean =>
      reason === 'misplaced' && above.every((key, step) => key === path[step]);
    // What stands in the way is the issue, not that the member is missing.
    if (match.leftovers?.some(isBlocked)) return KEEP;
    return at(path, context, () => readMember(binding, match.values[index], context));
  }

  /** Extension data, an ignored member, or a field that no instance has shown yet. */
  #unplanned(member: Member): unknown {
    const { context, plan } = this;
    if (!member.isRead) return KEEP;
    if (member.extensionData) {
      const data = settleLeftovers(this.match.leftovers ?? [], plan.leftovers, context);
      this.match.leftovers = undefined;
      return data ?? {};
    }
    const table = new NameTable([member], [], plan.table.caseInsensitive);
    const match = table.match(this.holder);
    const isGetter = !isPlainObject(this.holder) && !!inheritedProperty(classOf(this.holder), member.key)?.get;
    const json = match.values[0] === undefined && isGetter ? this.holder[member.key] : match.values[0];
    const binding = { member, codec: this.reader.resolver.memberCodec(member, 'read'), segment: member.name };
    return at(table.pathOf(0, match), context, () => readMember(binding, json, context));
  }

  /** Takes out of the leftovers those that a flattened class may read. A sibling's keys stay for the sibling. */
  shareFor(binding: ReadBinding): JsonObject | undefined {
    const child = flattenedReader(binding);
    const { leftovers = [] } = this.match;
    const isShown = (plans: ReadPlan[]): boolean =>
      leftovers.some(({ path }) => plans.some(({ table, extension }) => extension ?? table.roleOf(path[0])));
    // Only where no declared member shows that the class is there is it worth asking what fields it may have.
    let plans = child.flatPlans();
    if (leftovers.length > 0 && !binding.member.required && !isShown(plans)) plans = child.flatPlans('likelyPlan');
    const takesAll = plans.some(({ extension }) => extension);
    const others = this.plan.bindings
      .filter((other) => other.member.flatten && other !== binding)
      .flatMap((other) => flattenedReader(other).flatPlans(takesAll ? 'likelyPlan' : 'plan'));
    if (takesAll) others.push(this.plan.fields ? this.plan : this.reader.likelyPlan);

    const share: JsonObject = {};
    let isPresent = binding.member.required;
    const kept = leftovers.filter(({ path: [key, nested], value, reason }) => {
      const isExact = plans.some(({ table }) => table.names().includes(key));
      if (nested !== undefined || reason === 'misplaced' || (reason === 'repeated' && !isExact)) return true;
      if (!isExact && others.some(({ table }) => table.roleOf(key))) return true;
      isPresent ||= takesAll || plans.some(({ table }) => table.roleOf(key));
      setOwn(share, key, value);
      return false;
    });
    if (!isPresent) return undefined;
    this.match.leftovers = kept;
    return share;
  }

  #flattened(binding: ReadBinding): unknown {
    const { context, match } = this;
    const share = this.shareFor(binding);
    if (!share) return KEEP;
    context.path[this.#level] = undefined;
    const read = (): unknown =>
      context.flatly(() => flattenedReader(binding).interpret(share, context, undefined, match.leftovers));
    if (!binding.member.onInvalid) return read();
    const { value } = context.attempt(read);
    return value === FAILED ? KEEP : value;
  }

  replan(instance: object, { taken, values }: Arguments): void {
    const { plan: declared, match } = this;
    const asksAll = this.reader.model.options.untyped === 'error';
    const asked = declared.bindings.filter(
      ({ member }, index) => !taken.has(member.id) && (asksAll || needsInitial(member, match.values[index])),
    );
    const plan = this.reader.planShownBy(
      instance,
      asked.map(({ member }) => member),
      taken,
    );
    if (this.reader.needsMorePrecision(plan)) this.context.keepAll();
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

  replanWithout(): void {
    this.#rematch(this.reader.likelyPlan);
  }

  /** `extension` is the extension data that the constructor was given, in which some keys may turn out to be fields. */
  #rematch(plan: ReadPlan, extension?: unknown): void {
    const unsettled = this.match.leftovers;
    this.plan = plan;
    this.match = this.#matchBy(plan);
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

  /** Reports or passes on the leftovers. Returns the extension data, if there is any, or `FAILED`. */
  rest(): unknown {
    const { plan, passedOn } = this;
    let { leftovers } = this.match;
    if (!leftovers?.length) return undefined;
    if (passedOn && !plan.extension) {
      for (const leftover of leftovers) if (leftover.reason === 'unknown') passedOn.push(leftover);
      leftovers = leftovers.filter(({ reason }) => reason !== 'unknown');
    } else if (plan.seemsEmpty && !leftovers.every(({ path }) => path[0].startsWith('$'))) {
      throw noVisibleMembers(this.reader.model.declaration.name);
    }
    return settleLeftovers(leftovers, plan.leftovers, this.context);
  }

  /** Refuses input that gave nothing to an id, a decimal or an ORM's model, which would otherwise be one made up here. */
  missesState(instance: object): boolean {
    const { context, match } = this;
    const { type, name } = this.reader.model.declaration;
    if (match.values.some((value) => value !== undefined)) return false;
    const hasSetter = match.leftovers?.some(({ path }) => inheritedProperty(type, path[0])?.set);
    if (!hasSetter && !isWrittenAsScalar(instance)) return false;
    context.path[this.#level] = undefined;
    return context.fail('type', `the object has none of the fields of ${name}.`, toJsonRemedy(name)) === FAILED;
  }

  settle(instance: object | Failed): boolean {
    // With no instance the undecorated fields may be unknown, and their keys would be reported wrongly.
    if (!this.plan.fields && this.reader.model.declaration.members !== 'decorated') return true;
    if (this.plan.mayBeOpaque && instance !== FAILED && this.missesState(instance)) return false;
    const data = this.rest();
    if (data === undefined || data === FAILED || instance === FAILED) return data === undefined;
    this.context.path[this.#level] = undefined;
    return keepExtensionData(this.plan.extension!, instance, data as JsonObject, this.context);
  }
}
