import { visible } from '../error.js';
import type { Value } from '../types/model.js';

const WIDTH = 120;

/** Source text, or a list that is put on one line if it fits. */
export type Code =
  string | { readonly open: string; readonly items: readonly Code[]; readonly close: string; readonly flat: string };

export const flat = (code: Code): string => (typeof code === 'string' ? code : code.flat);

export function list(open: string, items: readonly Code[], close: string): Code {
  const space = open.endsWith('{') && items.length > 0 ? ' ' : '';
  return { open, items, close, flat: `${open}${space}${items.map(flat).join(', ')}${space}${close}` };
}

export const call = (name: string, ...items: Code[]): Code => list(`${name}(`, items, ')');

export const prefixed = (prefix: string, code: Code): Code =>
  typeof code === 'string' ? prefix + code : { ...code, open: prefix + code.open, flat: prefix + code.flat };

export const suffixed = (code: Code, suffix: string): Code =>
  typeof code === 'string' ? code + suffix : { ...code, close: code.close + suffix, flat: code.flat + suffix };

export const fitsLine = (line: string): boolean => line.length < WIDTH;

export function layOut(code: Code, indent = ''): string {
  if (typeof code === 'string' || fitsLine(indent + code.flat)) return flat(code);
  const inner = `${indent}  `;
  return `${code.open}\n${code.items.map((item) => `${inner}${layOut(item, inner)},\n`).join('')}${indent}${code.close}`;
}

/** The only way in which a document's text gets into code. */
export const quoted = (text: string): string => `'${visible(text.replace(/['\\]/g, '\\$&'))}'`;

export const literalOf = (value: Value): string =>
  typeof value === 'string' ? quoted(value) : typeof value === 'bigint' ? `${value}n` : String(value);

/** A plain `__proto__` key would set the object's prototype. */
export const propertyKey = (name: string): string =>
  name === '__proto__' ? `[${quoted(name)}]` : /^[A-Za-z_$][\w$]*$/.test(name) ? name : quoted(name);
