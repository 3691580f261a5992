import {
  type Fill,
  type WriteBinding,
  type WritePlan,
  getterThrew,
  memberValue,
  writeMember,
} from '../../../codecs/objects/write-plan.js';
import { type Code, Unit, code, joined, when } from './code.js';
import { type Linker, instantiate } from './evaluate.js';
import { passthroughs } from './inline.js';

/** An instance with more is a dictionary in all but name, and generating its code takes far longer than writing it. */
export const MOST_MEMBERS = 500;

/** Whether every value but null and undefined is written, so that no rule needs asking. */
export const isUnconditional = ({ member, codec }: WriteBinding): boolean =>
  !codec.writeOf && (!member.omit || member.omit === 'null');

export const skipsUndefined = ({ member, codec }: WriteBinding): boolean =>
  !member.required && !member.needsValue && !codec.writeOf;

/** Whether `owner[key]` gives the member. It may still throw, since an object can have a getter of its own. */
export const isField = ({ member }: WriteBinding): boolean => !member.isAccessor && !member.access;

/** A faster way to put a simple plan's members into a tree. In the source `o` is the instance and `t` its JSON. */
export function compileTreeWriter({ bindings }: WritePlan, link: Linker): Fill | undefined {
  if (bindings.length > MOST_MEMBERS) return undefined;
  const unit = new Unit();
  const member = (binding: WriteBinding): Code => {
    const { name, key } = binding.member;
    const place = code`c.path[level] = ${name};`;
    const tests = isUnconditional(binding) ? passthroughs(binding.codec, code`v`, 'write').map(([, test]) => test) : [];
    const load = isField(binding)
      ? code`try { v = o[${key}]; } catch (error) { ${place} v = ${unit.use(getterThrew)}(${unit.use(binding.member)}, error, c); }`
      : code`${place} v = ${unit.use(memberValue)}(${unit.use(binding.member)}, o, c);`;
    return code`${load}
      ${when(tests.length > 0, code`if (${joined(tests, code` || `)}) t[${name}] = v; else`)}
      ${when(skipsUndefined(binding), code`if (v !== undefined)`)} {
        ${place}
        if ((v = ${unit.use(writeMember)}(${unit.use(binding)}, v, o, c)) !== undefined) t[${name}] = v;
      }`;
  };
  const definition = code`function fill(o, t, c, level) {
    let v;
    ${bindings.map(member)}
  }`;
  return instantiate(unit, definition, link);
}
