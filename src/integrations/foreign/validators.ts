import type { Class } from '../../index.js';

/** What one of class-validator's decorators said. */
export interface Validation {
  readonly type: string;
  readonly target: unknown;
  readonly propertyName: string;
  readonly name?: string;
  readonly always?: boolean;
  readonly groups?: readonly string[];
  readonly constraints?: readonly unknown[];
}

interface Storage {
  getTargetValidationMetadatas(type: Class, schema: undefined, always: false, strictGroups: false): Validation[];
  addValidationMetadata(validation: Validation): void;
}

/** All copies of class-validator share this global, which the first decorator makes, so none has to be imported. */
const storage = (): Storage | undefined =>
  (globalThis as { classValidatorMetadataStorage?: Storage }).classValidatorMetadataStorage;

export const hasValidators = (): boolean => !!storage();

export const CONDITION = 'conditionalValidation';

/** With the inherited ones. */
export const validationsOf = (type: Class): Validation[] =>
  storage()?.getTargetValidationMetadatas(type, undefined, false, false) ?? [];

/** The keys that have `@ValidateNested()`. */
export const nestedKeys = (type: Class): string[] =>
  validationsOf(type).flatMap(({ type, propertyName }) => (type === 'nestedValidation' ? propertyName : []));

/** Those that refuse all but text, and often stand on a member that is annotated with what the text means. */
const TEXT_VALIDATORS: readonly unknown[] = [
  'isString',
  'matches',
  'isDateString',
  'isIso8601',
  'isRFC3339',
  'isNumberString',
  'isDecimal',
  'isBooleanString',
];

export const demandsText = (type: Class, key: string): boolean =>
  validationsOf(type).some(({ propertyName, name }) => propertyName === key && TEXT_VALIDATORS.includes(name));

export const addValidation = (validation: Validation): void => storage()?.addValidationMetadata(validation);

/** Whether class-validator judges a member even when it is absent. */
export function demandsValue(type: Class, key: string): boolean {
  const all = validationsOf(type).filter(({ propertyName }) => propertyName === key);
  const judges = ({ type, groups }: Validation): boolean =>
    !groups?.length && ['customValidation', 'isDefined'].includes(type);
  return all.some(judges) && !all.some(({ type }) => type === CONDITION);
}
