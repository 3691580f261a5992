import { isClass, isGlobalClass, lineageOf } from '../common/classes.js';
import type { Class } from '../index.js';
import { rulesOf } from '../seam/classes.js';

/** A module may also export plain functions and error classes, which are no models. */
export function isModelClass(value: unknown): value is Class {
  if (!isClass(value)) return false;
  return rulesOf(value).hasAny || (/^class\b/.test(String(value)) && !lineageOf(value).some(isGlobalClass));
}

/** Says why a user's module could not be imported. */
export function loadFailure(file: string, cause: unknown): string {
  const reason = (cause instanceof Error ? cause.message : String(cause)).trimEnd();
  const remedy = /\.[cm]?tsx?$/.test(file) ? ' Build it first, and name the JavaScript file.' : '';
  return `${file} could not be loaded: ${reason}${/[.!?]$/.test(reason) ? '' : '.'}${remedy}`;
}
