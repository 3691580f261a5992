import type { ObjectReader } from '../../../codecs/objects/object-reader.js';
import { type Code, NOTHING, type Unit, code } from './code.js';
import type { AnyPlan } from './slow-reads.js';

const SCALARS = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
]);

/**
 * An instance that is made from arguments may have other fields than the one that the plan is for. These statements go
 * into its generated reader, and run `otherwise` then.
 */
export function sameFields(reader: ObjectReader, plan: AnyPlan, unit: Unit, otherwise: Code): Code {
  const { bindings, args, fields } = plan;
  const checks = bindings.map(({ member }, index) => {
    const name = SCALARS.get(fields!.initial.get(member.id));
    const isUsual =
      name && !member.isAccessor && !member.access ? code`typeof o[${member.key}] === ${name}` : code`false`;
    if (args.includes(index)) return NOTHING;
    const holds = code`${unit.use(reader)}.holdsFor(${unit.use(plan)}, ${unit.use(member)}, v${index}, o)`;
    return code`if (v${index} !== undefined && !(${isUsual}) && !${holds}) ${otherwise}`;
  });
  const assigned = fields!.keys.filter((key) => !reader.model.declaration.constructorMembers!.includes(key));
  return code`t = 0;
      for (const key in o) if (key === ${unit.use(fields!.keys)}[t]) t++; else if (typeof o[key] !== "function") ${otherwise}
      ${assigned.map((key) => code`if (typeof o[${key}] === "function") ${otherwise}`)}
      if (t !== ${fields!.keys.length}) ${otherwise}
      ${checks}`;
}
