import { type JsonObject, isPlainObject, setOwn } from '../../common/objects.js';
import type { PathSegment } from '../../errors/path.js';
import { type Member, peekMember } from '../../model/member.js';
import { isId, strayReference } from '../container.js';
import { FAILED, type Failed } from '../context.js';
import type { ReadContext } from '../read-context.js';
import { flattenedReader } from './flatten.js';
import type { InstanceMatch } from './instance-matcher.js';
import { at, extensionOf, settleLeftovers } from './leftovers.js';
import type { Leftover } from './name-table.js';
import type { ObjectReader } from './object-reader.js';
import type { MemberSource } from './object-run.js';
import { KEEP, type ReadBinding, readMember } from './read-member.js';
import type { ReadPlan } from './read-plan.js';

/** The properties of one JSON object, matched to the members of a class. */
export class ObjectInput implements MemberSource {
  match: InstanceMatch;
  protected readonly level: number;

  /** `passedOn` is as for `ObjectReader.inputFor`. */
  constructor(
    readonly reader: ObjectReader,
    public plan: ReadPlan,
    readonly holder: JsonObject,
    readonly context: ReadContext,
    readonly passedOn?: Leftover[],
  ) {
    this.level = context.depth;
    this.match = this.matchBy(plan);
  }

  protected matchBy(plan: ReadPlan): InstanceMatch {
    const { holder, reader } = this;
    const { instances } = this.context;
    const isData = !instances || reader.role.takesOwnKeys || reader.role.positional || isPlainObject(holder);
    return isData ? plan.table.match(holder) : instances.match(holder, plan, reader.model);
  }

  get values(): readonly unknown[] {
    return this.match.values;
  }

  /** Refuses an object that stands for an array or for another object, and says whether it did. */
  refusesMetadata(): boolean {
    const { context, match } = this;
    if (this.passedOn || !match.leftovers) return false;
    // A pointer that is alone, with nothing to keep it, would leave a blank instance.
    const isLink = (to: unknown): boolean => isId(to) || (!this.plan.extension && Object.keys(this.holder).length < 2);
    const stray = match.leftovers.find(
      ({ path: [key], value }) => key === '$values' || (key === '$ref' && isLink(value)),
    );
    if (!stray) return false;
    if (context.references) context.fail('type', 'expected an object, found $values, which stands for an array.');
    else strayReference(stray.path[0], context);
    return true;
  }

  pathOf(index: number): readonly PathSegment[] {
    return this.plan.table.pathOf(index, this.match);
  }

  valueOf(member: Member, index: number, instance?: object): unknown {
    if (index < 0) return this.unplanned(member);
    const { context, match, plan } = this;
    const binding = plan.bindings[index];
    context.path[this.level] = match.keys?.[index] ?? binding.segment;

    if (match.finished?.has(index)) return match.values[index];
    if (member.flatten) return this.#flattened(binding, instance);
    return member.path.length === 1 ? readMember(binding, match.values[index], context) : this.#nested(index);
  }

  /** Apart from `valueOf`, which would otherwise make room for these closures in every call. */
  #nested(index: number): unknown {
    const { context, match, plan } = this;
    const binding = plan.bindings[index];
    const path = this.pathOf(index);
    const isBlocked = ({ reason, path: above }: Leftover): boolean =>
      reason === 'misplaced' && above.every((key, step) => key === path[step]);
    // What stands in the way is the issue, not that the member is missing.
    if (match.leftovers?.some(isBlocked)) return KEEP;
    return at(path, context, () => readMember(binding, match.values[index], context));
  }

  /** For a constructor or a factory: extension data, or a member that is not read. */
  protected unplanned(member: Member): unknown {
    if (!member.isRead || !member.extensionData) return KEEP;
    const data = settleLeftovers(this.match.leftovers ?? [], this.plan, this.context);
    this.match.leftovers = undefined;
    return data ?? {};
  }

  /** Takes out of the leftovers those that a flattened class may read. A sibling's keys stay for the sibling. */
  shareFor(binding: ReadBinding, isNeeded: boolean = binding.member.required): JsonObject | undefined {
    const child = flattenedReader(binding);
    const { leftovers = [] } = this.match;
    const isShown = (plans: ReadPlan[]): boolean =>
      leftovers.some(({ path }) => plans.some(({ table, extension }) => extension ?? table.roleOf(path[0])));
    // Only where no declared member shows that the class is there is it worth asking what fields it may have.
    let plans = child.flatPlans();
    if (leftovers.length > 0 && !isNeeded && !isShown(plans)) plans = child.flatPlans('widestPlan');
    const takesAll = plans.some(({ extension }) => extension);
    const others = this.plan.bindings
      .filter((other) => other.member.flatten && other !== binding)
      .flatMap((other) => flattenedReader(other).flatPlans(takesAll ? 'widestPlan' : 'plan'));
    if (takesAll) others.push(this.plan.isComplete ? this.plan : this.reader.widestPlan);

    const share: JsonObject = {};
    let isPresent = isNeeded;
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

  #flattened(binding: ReadBinding, instance: object | undefined): unknown {
    const { context, match } = this;
    const { member } = binding;
    const isNeeded =
      member.required || (member.needsValue && !(instance && peekMember(member, instance) !== undefined));
    const share = this.shareFor(binding, isNeeded);
    if (!share) return KEEP;
    context.path[this.level] = undefined;
    const read = (): unknown =>
      context.flatly(() => flattenedReader(binding).readMembers(share, context, undefined, match.leftovers));
    if (!binding.member.onInvalid) return read();
    const { value } = context.attempt(read);
    return value === FAILED ? KEEP : value;
  }

  /** Reports or passes on the leftovers. Returns the extension data, if there is any, or `FAILED`. */
  rest(): unknown {
    const { plan, passedOn } = this;
    let { leftovers } = this.match;
    if (!leftovers?.length) return undefined;
    if (passedOn && !plan.extension) {
      for (const leftover of leftovers) if (leftover.reason === 'unknown') passedOn.push(leftover);
      leftovers = leftovers.filter(({ reason }) => reason !== 'unknown');
    }
    return settleLeftovers(leftovers, plan, this.context);
  }

  /** Whether the input is refused as a whole for this instance. Only inference has a reason to. */
  refuses?(instance: object): boolean;

  settle(instance: object | Failed): boolean {
    const { extension } = this.plan;
    // A contract's record is there even when it is empty.
    const isUnset = extension?.isOfContract && instance !== FAILED && peekMember(extension, instance) === undefined;
    const data = this.rest() ?? (isUnset && extension.isSettable ? {} : undefined);
    if (data === undefined || data === FAILED || instance === FAILED) return data === undefined;
    this.context.path[this.level] = undefined;
    return extensionOf(extension!).keep(extension!, instance, data as JsonObject, this.context);
  }
}
