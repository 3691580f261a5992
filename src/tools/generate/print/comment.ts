import type { Docs } from '../document/schema.js';
import { visible } from '../error.js';

const LONGEST_DEFAULT = 200;

/** Text that neither ends the comment nor starts a tag, to which compilers and linters listen. */
function inert(line: string): string {
  if (!/[^ -~]|[@/]/.test(line)) return line.trimEnd();
  const spaced = line.replace(/[\t\p{Zs}]/gu, ' ').trimEnd();
  return (
    visible(spaced)
      .replaceAll('*/', '*\\/')
      // stripInternal finds its tag even behind a backslash.
      .replaceAll('@internal', '&#64;internal')
      .replace(/(?<!\w)@/g, '\\@')
  );
}

/** A TSDoc comment with its line break, or nothing. */
export function comment({ description, isDeprecated, default: initial }: Docs, indent = ''): string {
  if (description === undefined && initial === undefined && !isDeprecated) return '';
  const lines = description?.split(/\r\n|[\n\r\u2028\u2029]/).map(inert) ?? [];
  const tags = [
    ...(initial !== undefined && initial.length <= LONGEST_DEFAULT ? [`@defaultValue \`${inert(initial)}\``] : []),
    ...(isDeprecated ? ['@deprecated'] : []),
  ];
  const all = [...lines, ...(lines.length > 0 && tags.length > 0 ? [''] : []), ...tags];
  if (all.length <= 1) return all.map((line) => `${indent}/** ${line} */\n`).join('');
  return `${indent}/**\n${all.map((line) => `${indent} *${line && ' '}${line}\n`).join('')}${indent} */\n`;
}
