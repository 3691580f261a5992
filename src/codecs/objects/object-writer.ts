import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import type { Member } from '../../model/member.js';
import { classOf } from '../../model/type-ref.js';
import type { Codec, Resolver } from '../codec.js';
import { FAILED } from '../context.js';
import { isPlainObject } from '../json-kinds.js';
import type { JsonObject } from '../read-context.js';
import type { WriteContext } from '../write-context.js';
import { ExtensionValueCodec } from './extension-value.js';
import { flattened, nameClash } from './flatten.js';
import { runHooks } from './hooks.js';
import { type Tagging, positionalMembers } from './read-plan.js';
import { writeExtension } from './write-extension.js';
import { type WriteBinding, isPresent, memberValue, writeMember } from './write-member.js';
import { type Fill, type WritePlan, bindForWriting, planWriting } from './write-plan.js';

/** Without `useDefineForClassFields`, each mix of absent fields is another list of keys. */
const MOST_PLANS = 256;
/** How many of a class's plans get generated code. */
export const MOST_OPTIMIZED = 8;

type Writable = Codec & { canWrite(value: object): boolean; writerFor(value: object): ObjectWriter };

/** Writes the members of one class, by a plan for each list of own keys that its instances turn up with. */
export class ObjectWriter {
  readonly #plans = new Map<string, WritePlan>();
  readonly #bindings = new WeakMap<Member, WriteBinding>();
  #last: WritePlan | undefined;
  #fields: readonly WriteBinding[] | undefined;
  #optimized = 0;

  /** `includes` narrows the members, for an instance of a subclass. */
  constructor(
    readonly model: ClassModel,
    readonly resolver: Resolver,
    readonly tagging: Tagging,
    readonly includes: (member: Member) => boolean = () => true,
  ) {}

  planFor(keys: readonly string[]): WritePlan {
    const last = this.#last;
    if (last?.keys.length === keys.length) {
      let index = 0;
      while (index < keys.length && keys[index] === last.keys[index]) index++;
      if (index === keys.length) return last;
    }
    const id = JSON.stringify(keys);
    let plan = this.#plans.get(id);
    if (!plan) {
      const isTag = ({ path, label }: Member): boolean => {
        if (!this.tagging.writesTag || path[0] !== this.model.discriminator) return false;
        if (path.length === 1) return true;
        throw new JsonModelError(`${label}: its path starts at the discriminator. Rename one of them.`);
      };
      const isWritten = (member: Member): boolean => member.isWritten && !isTag(member) && this.includes(member);
      plan = planWriting(keys, this.model.membersFor(keys), isWritten, (member) => this.#bind(member));
      if (this.#plans.size < MOST_PLANS) this.#plans.set(id, plan);
    }
    return (this.#last = plan);
  }

  #bind(member: Member): WriteBinding {
    let binding = this.#bindings.get(member);
    if (!binding) this.#bindings.set(member, (binding = bindForWriting(member, this.model, this.resolver)));
    return binding;
  }

  /** Adds the members to `target`, which may hold metadata already. An array takes them by position. */
  write<T extends JsonObject | unknown[]>(value: object, context: WriteContext, target: T): T {
    const { declaration } = this.model;
    const hasHooks = declaration.hooks.length > 0;
    const problems = hasHooks ? context.problems.length : 0;
    if (hasHooks && !runHooks(declaration, 'onSerializing', value, context)) return target;
    const plan = this.planFor(Object.keys(value));
    const level = context.enter(value);
    if (plan.fill === undefined) plan.fill = this.optimize(plan);
    if (Array.isArray(target)) this.#fillFields(plan, value, target, context);
    else if (!plan.isSimple || context.keyOrder?.has(target)) this.#fillReshaped(plan, value, target, context, level);
    else if (plan.fill) plan.fill(value, target, context, level);
    else fillSimply(plan, value, target, context, level);
    context.depth = level;
    if (hasHooks && context.problems.length === problems) runHooks(declaration, 'onSerialized', value, context);
    return target;
  }

  optimize(plan: WritePlan): Fill | null {
    if (!plan.isSimple || this.tagging.isPositional || this.#optimized++ >= MOST_OPTIMIZED) return null;
    return (this.resolver.optimizer?.writer(plan) as Fill | undefined) ?? null;
  }

  /** The fields of an F# case. None is ever left out, since that would shift the rest. */
  get fields(): readonly WriteBinding[] {
    return (this.#fields ??= positionalMembers(this.model).map(({ id }) =>
      this.#bind({ ...this.model.member(id), omit: undefined }),
    ));
  }

  #fillFields(plan: WritePlan, value: object, target: unknown[], context: WriteContext): void {
    const { fields } = this;
    const stray = plan.bindings.find(
      ({ member }) =>
        !member.isDeclared &&
        typeof memberValue(member, value, context) !== 'function' &&
        !fields.some((field) => field.member.id === member.id),
    );
    if (stray) {
      throw new JsonModelError(
        `${stray.member.label} has no place among the fields of its case. Add @JsonProperty to it.`,
      );
    }
    const level = context.depth - 1;
    fields.forEach((field, index) => {
      context.path[level] = index;
      target.push(writeMember(field, memberValue(field.member, value, context), value, context) ?? null);
    });
  }

  #fillReshaped(plan: WritePlan, value: object, target: JsonObject, context: WriteContext, level: number): void {
    const flat = new Map<string, Member>();
    const place = (holder: JsonObject, name: string, json: unknown, member: Member): void => {
      if (Object.hasOwn(holder, name)) throw nameClash(flat.get(name) ?? member, name);
      context.put(holder, name, json);
    };
    for (const binding of plan.bindings) {
      const { member } = binding;
      context.path[level] = member.path[0];
      if (member.flatten) {
        const members = this.#flatten(binding, value, context);
        for (const name of context.keysOf(members)) {
          place(target, name, members[name], member);
          flat.set(name, member);
        }
        continue;
      }
      for (const segment of member.path.slice(1)) context.path[context.enter(target)] = segment;
      const json = writeMember(binding, memberValue(member, value, context), value, context);
      context.depth = level + 1;
      if (json === undefined) continue;
      let holder = target;
      for (const segment of member.path.slice(0, -1)) {
        if (!Object.hasOwn(holder, segment) || (holder === target && flat.has(segment)))
          place(holder, segment, {}, member);
        holder = holder[segment] as JsonObject;
      }
      place(holder, member.name, json, member);
    }
    if (plan.extension) this.#fillExtension(plan, value, target, context);
  }

  #flatten({ member, codec }: WriteBinding, owner: object, context: WriteContext): JsonObject {
    const value = memberValue(member, owner, context);
    if (!isPresent(member, value ?? undefined, owner, context)) return {};
    const isUntyped = codec.kind === 'any' && typeof value === 'object';
    const child = flattened<Writable>(member, isUntyped ? this.resolver.codecFor(classOf(value as object)) : codec);
    if (typeof value !== 'object' || !child.canWrite(value!)) {
      context.mismatch(child.expected, value);
      return {};
    }
    context.path[context.depth - 1] = undefined;
    const level = context.levelOf(value!);
    if (level < 0) return child.writerFor(value!).write(value!, context, {});
    if (!child.acceptsNull) context.cycle(level, 'A flattened member has no identity: remove flatten.');
    return {};
  }

  #fillExtension({ extension, members }: WritePlan, value: object, target: JsonObject, context: WriteContext): void {
    context.path[context.depth - 1] = undefined;
    const data = memberValue(extension!, value, context);
    if (data === undefined || data === null || data === FAILED) return;
    if (!isPlainObject(data)) return void context.mismatch(`a record in ${extension!.label}`, data);
    const { resolver } = this;
    const rules = {
      settings: resolver.settings,
      codec: new ExtensionValueCodec(resolver),
      discriminator: this.tagging.writesTag ? this.model.discriminator : undefined,
    };
    writeExtension(data, target, members, rules, context);
  }
}

function fillSimply(
  { bindings }: WritePlan,
  value: object,
  target: JsonObject,
  context: WriteContext,
  level: number,
): void {
  for (let index = 0; index < bindings.length; index++) {
    const binding = bindings[index];
    const { member } = binding;
    context.path[level] = member.name;
    const json = writeMember(binding, memberValue(member, value, context), value, context);
    if (json !== undefined) target[member.name] = json;
  }
}
