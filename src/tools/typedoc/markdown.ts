import type { CommentDisplayPart, Reflection } from 'typedoc' with { 'resolution-mode': 'import' };
import { nameOf } from '../../errors/wording.js';
import type { Class } from '../../index.js';

/** Markdown. A string is our own wording; whatever the user named goes in as `code` or as a class, and is escaped. */
export type Text =
  string | { readonly code: string } | { readonly link: Class } | { readonly row: Text } | readonly Text[];

/** JSON's escapes make a line break or a control character visible, and keep it from ending a table's row. */
export const json = (value: unknown): Text => ({ code: JSON.stringify(value) });

export const identifier = (name: string): Text => (/^#?[\p{ID_Continue}$]+$/u.test(name) ? { code: name } : json(name));

export const joined = (items: readonly Text[], separator: string): Text =>
  items.map((item, index) => (index === 0 ? item : [separator, item]));

export function table(heads: readonly string[], rows: readonly (readonly Text[])[]): Text {
  const lines = [heads, heads.map(() => '---'), ...rows].map((cells) => ({ row: ['| ', joined(cells, ' | '), ' |'] }));
  return joined(lines, '\n');
}

/** Only a table takes `\|` for a pipe, so elsewhere the pipe stays as it is. */
function codeSpan(code: string, isInTable: boolean): string {
  const longest = Math.max(0, ...(code.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longest + 1);
  return fence + (isInTable ? code.replaceAll('|', '\\|') : code) + fence;
}

const asEntities = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, (mark) => `&#${mark.codePointAt(0)};`);

/** A class becomes a link when it has a page. */
export function displayParts(
  text: Text,
  pages: ReadonlyMap<Class, Reflection>,
  isInTable: boolean = false,
): CommentDisplayPart[] {
  if (typeof text === 'string') return [{ kind: 'text', text }];
  if ('code' in text) return [{ kind: 'code', text: codeSpan(text.code, isInTable) }];
  if ('row' in text) return displayParts(text.row, pages, true);
  if (!('link' in text)) return text.flatMap((piece) => displayParts(piece, pages, isInTable));
  const target = pages.get(text.link);
  return target
    ? [{ kind: 'inline-tag', tag: '@link', text: asEntities(target.name), target }]
    : displayParts(identifier(nameOf(text.link)), pages, isInTable);
}
