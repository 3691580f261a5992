import { lineageOf } from '../../common/classes.js';
import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import { callFactory, declareArguments, inheritArguments } from '../../model/construction.js';
import type { Declaration } from '../../model/declaration.js';
import { type Member, peekMember } from '../../model/member.js';
import { FAILED, type Failed } from '../context.js';
import type { ReadContext } from '../read-context.js';
import { constructorThrew } from './construct.js';
import type { MemberSource } from './object-run.js';
import { KEEP } from './read-member.js';

/** Thrown through a factory when a member that it asks for is invalid. The issue is recorded already. */
const INVALID_MEMBER = Symbol();

const sets = new WeakMap<readonly string[], Set<string>>();

const setOf = (ids: readonly string[]): Set<string> => sets.get(ids) ?? sets.set(ids, new Set(ids)).get(ids)!;

/** What became of the members of a class that takes them through its constructor or a factory. */
export class Arguments {
  /** The members that were read before there was an instance, by id. */
  readonly values = new Map<string, unknown>();
  /** Those that the constructor or the factory took, and so need no assigning. */
  readonly taken: Set<string>;

  constructor(readonly model: ClassModel) {
    const { constructorMembers } = model.declaration;
    // Only a factory adds to it, so all the instances of a constructor share one.
    this.taken = constructorMembers ? setOf(constructorMembers) : new Set();
  }

  /** Whether a contract's constructor or factory was given no value for a member, and has no default for it either. */
  lacks(member: Member): boolean {
    const { id, needsValue, isRead } = member;
    const isAbsent = needsValue && isRead && this.taken.has(id) && this.values.get(id) === KEEP;
    return isAbsent && !hasDefaultArgument(this.model.declaration, member);
  }

  /** If something throws for lack of a value, the issue is that the member is missing. */
  get #lacksAny(): boolean {
    return [...this.taken].some((id) => this.lacks(this.model.member(id)));
  }

  #construct(args: readonly unknown[], context: ReadContext): object | Failed {
    const { declaration } = this.model;
    let instance: object;
    try {
      instance = new (declaration.type as new (...args: unknown[]) => object)(...args);
    } catch (error) {
      return this.#lacksAny ? FAILED : constructorThrew(declaration, error, context);
    }
    // A subclass may have a constructor of its own that passes something else on. Only objects may rightly be copied.
    const isLost = (id: string, index: number): boolean =>
      args[index] !== undefined &&
      Object(args[index]) !== args[index] &&
      peekMember(this.model.member(id), instance) !== args[index];
    if (declaration.inheritsArguments && declaration.constructorMembers!.some(isLost)) {
      throw new JsonModelError(
        `${declaration.name} inherits @JsonConstructor, but does not hold what it was given. Name its own arguments with another.`,
      );
    }
    return instance;
  }

  /** Whether a member is still to be read. With no instance that is only for its issues, for which it needs a type. */
  isLeft(member: Member, instance: object | undefined): boolean {
    if (!member.isSettable || this.taken.has(member.id)) return false;
    return (
      instance !== undefined || (!this.values.has(member.id) && !!(member.type ?? member.converter ?? member.required))
    );
  }

  /** Makes the instance from what `source` has. `level` is that of the object, in which the context stands. */
  build(source: MemberSource, context: ReadContext, level: number): object | Failed {
    const { model, values, taken } = this;
    const { declaration } = model;
    const { bindings } = source.plan;
    const valueOf = (member: Member): unknown => {
      let index = bindings.length - 1;
      while (index >= 0 && bindings[index].member.id !== member.id) index--;
      const value = source.valueOf(member, index);
      context.path[level] = undefined;
      return value;
    };
    const read = (id: string): unknown => {
      let value = values.get(id);
      if (value === undefined && !values.has(id)) values.set(id, (value = valueOf(model.member(id))));
      return value === KEEP ? undefined : value;
    };
    if (declaration.constructorMembers) {
      const args = declaration.constructorMembers.map(read);
      return args.includes(FAILED) ? FAILED : this.#construct(args, context);
    }

    // An initial value may yet type an untyped member, so one that does not read now is an issue only if it is taken.
    const offered = bindings.map(({ member }) => {
      if (member.type ?? member.converter) return [member, read(member.id)] as const;
      const { value } = context.attempt(() => read(member.id));
      if (value === FAILED) values.delete(member.id);
      return [member, value === FAILED ? null : value] as const;
    });
    let isValid = ![...values.values()].includes(FAILED);
    const take = (id: string): unknown => {
      if (declaration.members === 'decorated' && !declaration.declared.has(id)) return undefined;
      taken.add(id);
      if (read(id) !== FAILED) return read(id);
      isValid = false;
      throw INVALID_MEMBER;
    };
    try {
      const instance = isValid && callFactory(declaration, offered, take);
      return instance && isValid ? instance : FAILED;
    } catch (error) {
      return isValid && !this.#lacksAny ? context.threw(`the create function of ${declaration.name}`, error) : FAILED;
    }
  }
}

/** A function's length stops at its first parameter with a default value. */
export function hasDefaultArgument({ type, constructorMembers = [] }: Declaration, { id, required }: Member): boolean {
  const plain = lineageOf(type).find((owner) => owner.length > 0)?.length ?? 0;
  const position = constructorMembers.indexOf(id);
  return position === plain || (position > plain && !required);
}

/** Only a program that can name arguments or a factory has this in its bundle. */
export const CONSTRUCTION = { declare: declareArguments, inherit: inheritArguments, Arguments };

export type Construction = typeof CONSTRUCTION;
