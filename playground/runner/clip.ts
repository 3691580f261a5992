/** A page takes seconds to lay out a few million characters. */
export const MOST_CHARACTERS = 50_000;

export function clip(text: string, most = MOST_CHARACTERS): string {
  if (text.length <= most) return text;
  return `${text.slice(0, most)}… (${(text.length - most).toLocaleString('en')} more characters)`;
}
