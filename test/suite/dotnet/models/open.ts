import { JsonExtensionData } from 'classwire';
import { make } from '../support/case.js';

export class Open {
  fullName: string | null = null;
  @JsonExtensionData rest: Record<string, unknown> = {};
}

export function open(fullName: string | null, rest: Record<string, unknown>) {
  return make(Open, { fullName, rest });
}
