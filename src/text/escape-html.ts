import { TextBuilder } from './text-builder.js';

const UNSAFE = /[&'+<>`\\\x7f-\uffff]/;

/**
 * Rewrites the strings in `JSON.stringify`'s output with the escapes of System.Text.Json's default encoder. A lone
 * surrogate stays itself, where .NET writes U+FFFD: escaping must not change the data.
 */
export function escapeHtml(json: string): string {
  if (!UNSAFE.test(json)) return json;
  const result = new TextBuilder();
  let copied = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const start = at;
    let code = json.charCodeAt(at);
    if (code === 34) inString = !inString;
    if (!inString) continue;
    if (code === 92) {
      code = json.charCodeAt(++at);
      if (code === 117) code = parseInt(json.slice(at + 1, (at += 4) + 1), 16);
      else if (code !== 34) continue;
    } else if (code < 127 && code !== 38 && code !== 39 && code !== 43 && code !== 60 && code !== 62 && code !== 96) {
      continue;
    }
    result.add(`${json.slice(copied, start)}\\u${code.toString(16).toUpperCase().padStart(4, '0')}`);
    copied = at + 1;
  }
  return result.text + json.slice(copied);
}
