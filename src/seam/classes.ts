import { type Class, lineageOf } from '../common/classes.js';
import { modelOf } from '../model/class-model.js';
import { declarationOf } from '../model/declaration.js';
import type { ContractOptions } from '../model/member.js';
import { type Surveyor, hasMixedInRules, recordsOf, registry } from '../model/metadata.js';

/** Whether our decorators, `configure` or a mapped type say anything about a class. Other libraries' do not count. */
export const hasOwnRules = (type: Class): boolean =>
  lineageOf(type).some((owner) => recordsOf(owner).length > 0 || hasMixedInRules(owner));

export const declaredKeys = (type: Class): string[] => [...declarationOf(type).declared.keys()];

/** Tells whether our own functions would write a key of an instance. */
export function writtenKeyTest(type: Class, options: ContractOptions): (key: string) => boolean {
  const model = modelOf(type, { ...options, dialect: undefined });
  const { declared, members, omitted } = model.declaration;
  return (key) =>
    declared.has(key) ? model.member(key).isWritten : members !== 'decorated' && !omitted?.keys.has(key);
}

/** The first one stays, so that two copies of the package do not both prepare a class. */
export function setSurveyor(surveyor: Surveyor): void {
  registry.surveyor ??= surveyor;
  registry.version++;
}
