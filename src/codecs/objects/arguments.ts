import type { ClassModel } from '../../model/class-model.js';
import type { Member } from '../../model/member.js';
import { setOwn } from '../../text/tree.js';
import { FAILED, type Failed } from '../context.js';
import type { JsonObject, ReadContext } from '../read-context.js';
import { construct, create } from './construct.js';
import { KEEP } from './read-member.js';
import type { ReadPlan } from './read-plan.js';

/** Where the values come from. Each gives a value, `KEEP` or `FAILED`, and leaves the context at the object. */
export interface MemberSource {
  bound(index: number): unknown;
  /** A member that the plan does not read: extension data, an ignored one, or a field that is not known yet. */
  unbound(member: Member): unknown;
}

/** Makes an instance of a class that takes members through its constructor or a factory. */
export class Arguments {
  /** The members that were read before there was an instance, by id. */
  readonly values = new Map<string, unknown>();
  /** Those of them that the constructor or the factory took, and so need no assigning. */
  readonly taken = new Set<string>();

  constructor(
    readonly model: ClassModel,
    readonly plan: ReadPlan,
    readonly source: MemberSource,
  ) {}

  build(context: ReadContext): object | Failed {
    const { declaration } = this.model;
    if (declaration.constructorMembers) {
      const args = declaration.constructorMembers.map((id) => this.#take(id));
      return args.includes(FAILED) ? FAILED : construct(declaration, args, context);
    }
    const declared: JsonObject = {};
    this.plan.bindings.forEach(({ member }, index) => {
      if (!member.isDeclared) return;
      const value = this.source.bound(index);
      this.values.set(member.id, value);
      if (value !== KEEP) setOwn(declared, member.access ? member.key.replace('#', '') : member.key, value);
    });
    if ([...this.values.values()].includes(FAILED)) return FAILED;
    return create(declaration, declared, (key) => this.#take(key), context);
  }

  #take(key: string): unknown {
    const { model, plan, values } = this;
    const { declared, members } = model.declaration;
    const id = !declared.has(key) && declared.has(`#${key}`) ? `#${key}` : key;
    const index = plan.bindings.findIndex(({ member }) => member.id === id);
    if (index < 0 && !declared.has(id) && (plan.sample || members === 'decorated')) return undefined;
    this.taken.add(id);
    if (!values.has(id)) values.set(id, index < 0 ? this.source.unbound(model.member(id)) : this.source.bound(index));
    return values.get(id) === KEEP ? undefined : values.get(id);
  }
}
