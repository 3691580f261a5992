import { hasRules, isGlobalClass } from '../model/metadata.js';
import { type Class, isClass, lineageOf } from '../model/type-ref.js';

/** A module may also export plain functions and error classes, which are no models. */
export function isModelClass(value: unknown): value is Class {
  if (!isClass(value)) return false;
  return hasRules(value) || (/^class\b/.test(String(value)) && !lineageOf(value).some(isGlobalClass));
}
