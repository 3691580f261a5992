import { lineageOf } from '../../common/classes.js';
import { cached } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import { declareArguments, inheritArguments } from '../../model/construction.js';
import type { Declaration } from '../../model/declaration.js';
import { type Member, peekMember } from '../../model/member.js';
import { FAILED, type Failed } from '../context.js';
import type { ReadContext } from '../read-context.js';
import { Arguments, type Construction } from './arguments.js';
import { constructorThrew } from './construct.js';
import { FACTORY } from './factory.js';

const sets = new WeakMap<readonly string[], Set<string>>();

class ConstructorArguments extends Arguments {
  override lacks(member: Member): boolean {
    return super.lacks(member) && !hasDefaultArgument(this.model.declaration, member);
  }

  protected make(read: (id: string) => unknown, context: ReadContext): object | Failed {
    const { declaration } = this.model;
    const args = declaration.constructorMembers!.map(read);
    if (args.includes(FAILED)) return FAILED;
    let instance: object;
    try {
      instance = new (declaration.type as new (...args: unknown[]) => object)(...args);
    } catch (error) {
      return this.lacksAny ? FAILED : constructorThrew(declaration, error, context);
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
}

/** A function's length stops at its first parameter with a default value. */
export function hasDefaultArgument({ type, constructorMembers = [] }: Declaration, { id, required }: Member): boolean {
  const plain = lineageOf(type).find((owner) => owner.length > 0)?.length ?? 0;
  const position = constructorMembers.indexOf(id);
  return position === plain || (position > plain && !required);
}

export function argumentsFor(model: ClassModel): Arguments {
  const ids = model.declaration.constructorMembers;
  // Only a factory adds to what was taken, so all the instances of a constructor share one set.
  return ids
    ? new ConstructorArguments(
        model,
        cached(sets, ids, () => new Set(ids)),
      )
    : FACTORY.argumentsFor(model);
}

/** For a rule that can name either. Only a program that has one has this in its bundle. */
export const CONSTRUCTION: Construction = { declare: declareArguments, inherit: inheritArguments, argumentsFor };
