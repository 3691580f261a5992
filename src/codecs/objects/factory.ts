import { callFactory } from '../../model/construction.js';
import { FAILED, type Failed } from '../context.js';
import type { ReadContext } from '../read-context.js';
import { Arguments, type Construction } from './arguments.js';
import type { ReadPlan } from './read-plan.js';

/** Thrown through a factory when a member that it asks for is invalid. The issue is recorded already. */
const INVALID_MEMBER = Symbol();

class FactoryArguments extends Arguments {
  protected make(read: (id: string) => unknown, context: ReadContext, { bindings }: ReadPlan): object | Failed {
    const { values, taken } = this;
    const { declaration } = this.model;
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
      return isValid && !this.lacksAny ? context.threw(`the create function of ${declaration.name}`, error) : FAILED;
    }
  }
}

/** For a rule that can name a `create` function, but no constructor's arguments. */
export const FACTORY: Construction = { argumentsFor: (model) => new FactoryArguments(model, new Set()) };
