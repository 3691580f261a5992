import { readFileSync } from 'node:fs';
import path from 'node:path';

const ENTITIES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };

/** What a reader sees of some HTML. */
export const textOf = (html: string): string =>
  html.replace(/<[^>]*>/g, '').replace(/&\w+;/g, (entity) => ENTITIES[entity]);

/** The plug-in's section of a class's page, or undefined if it has none. */
export function sectionOf(folder: string, page: string) {
  const whole = readFileSync(path.join(folder, 'site/classes', `${page}.html`), 'utf8');
  const html = /<div class="tsd-tag-JSON">(.*?)<\/div>/s.exec(whole)?.[1];
  if (html === undefined) return undefined;
  const inside = (tag: string, outer: string) =>
    Array.from(outer.matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, 'gs')), (match) => match[1]);
  return {
    html,
    paragraphs: inside('p', html).map(textOf),
    rows: inside('tr', html)
      .map((row) => inside('td', row).map(textOf))
      .filter((cells) => cells.length > 0),
  };
}
