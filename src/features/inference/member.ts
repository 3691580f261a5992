import { type Class, isClass, lineageOf } from '../../common/classes.js';
import type { ClassModel } from '../../model/class-model.js';
import { declaresPolymorphism, polymorphismOf } from '../../model/hierarchy.js';
import type { Member } from '../../model/member.js';
import { type InferredRecord, emittedElsewhere } from './declaration.js';
import { emitted } from './emitted-types.js';
import { Signal, isSignal } from './signals.js';

const isInformative = (type: unknown): type is Class =>
  isClass(type) && !([Object, Function, Symbol, Promise] as unknown[]).includes(type);

const isMethod = (value: unknown): boolean => typeof value === 'function' && !isSignal(value);

export interface InferredMember extends Member {
  /** Whether its initial value is a signal, which nothing declares and reading would replace. */
  readonly holdsSignal?: boolean;
}

/** Adds what the compiler emitted, and what the initial value shows. `shown` is its class, which only reading asks for. */
export function inferMember(member: Member, { declaration, options }: ClassModel, shown?: Class): InferredMember {
  const declared: InferredRecord | undefined = declaration.declared.get(member.id);
  const held = shown ?? declared?.initialType;
  const initial = held === Function || held === Signal ? undefined : held;
  const emittedType = [
    emitted('design:type', declaration.type.prototype, member.key),
    declared && emittedElsewhere(declared),
  ].find(
    // Babel emits Number for a bigint.
    (type): type is Class => isInformative(type) && !(type === Number && initial === BigInt),
  );
  const holdsSignal =
    !member.isInSignal && (held === Signal || (held === Function && !!declared && !declared.rules.type));
  const isStrict = declaration.strictNulls ?? options.strictNulls;
  return {
    ...member,
    type: member.type ?? emittedType ?? (initial && polymorphicBaseOf(initial)),
    typeSource: member.type ? 'declared' : emittedType ? 'emitted' : initial ? 'initial' : 'none',
    keepsNull: !member.refusesNull && !initial && !member.isInSignal && !holdsSignal && !isStrict,
    holdsSignal,
    isNoData: declared ? undefined : isMethod,
  };
}

/** The topmost base that can read `type` back, or `type` itself. */
function polymorphicBaseOf(type: Class): Class {
  const bases = lineageOf(type).filter((base) =>
    polymorphismOf(base)?.derivedTypes.some((entry) => entry.type === type),
  );
  // With nothing but self-registration every ancestor qualifies, and the first untagged one is the base that was meant.
  const isTagged = (base: Class): boolean => polymorphismOf(base)!.derivedTypes.some((entry) => entry.type === base);
  return bases.findLast(declaresPolymorphism) ?? bases.find((base) => !isTagged(base)) ?? type;
}
