import { orUndefined } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';

const ESCAPE = String.raw`\\(?:[pPu]\{[\w=]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|[^])`;
const PIECES = new RegExp(String.raw`${ESCAPE}|\[(?:\\[^]|[^\\\]])*\]|\{\d+(?:,\d*)?\}|[{}\]]`, 'g');
const CLASS_PIECES = new RegExp(`${ESCAPE}|[^]`, 'g');
/** An escape that means the same in both modes, or that has no simple equal in Unicode mode. */
const MEANINGFUL = /^\\([\^$\\.*+?()[\]{}|/bBcdDfknrsStvwW\d]|...+)$/s;
const A_SET = /^\\([dDsSwW]|[pP]\{)/;

const withoutNeedlessEscape = (escape: string): string => (MEANINGFUL.test(escape) ? escape : escape[1]);

function unicodeClass(members: string): string {
  const pieces = members.match(CLASS_PIECES) ?? [];
  const spelled = pieces.map((piece, at) => {
    // Beside a set, as in `[\w-.]`, a hyphen makes no range.
    const isBesideSet = piece === '-' && (A_SET.test(pieces[at - 1] ?? '') || A_SET.test(pieces[at + 1] ?? ''));
    if (isBesideSet || piece === '\\-') return '\\-';
    return piece[0] === '\\' ? withoutNeedlessEscape(piece) : piece;
  });
  return `[${spelled.join('')}]`;
}

const inUnicodeMode = (pattern: string): RegExp | undefined => orUndefined(() => new RegExp(pattern, 'u'));

/**
 * The pattern as JSON Schema wants it, in Unicode mode, which refuses a needless escape such as `\-` and a lone bracket.
 * Undefined for the rare one that needs more than that, such as one with an octal escape.
 */
export function unicodePattern(pattern: string): string | undefined {
  if (inUnicodeMode(pattern)) return pattern;
  const mended = pattern.replace(PIECES, (piece) => {
    if (piece.length === 1) return `\\${piece}`;
    if (piece[0] === '[') return unicodeClass(piece.slice(1, -1));
    return piece[0] === '\\' ? withoutNeedlessEscape(piece) : piece;
  });
  return inUnicodeMode(mended) && mended;
}

/** Many documents have patterns that only the older mode takes. That mode would read `\p{L}` as four plain characters. */
export function compilePattern(pattern: string): RegExp {
  const needsUnicode = /(?<!\\)(\\\\)*\\[pPu]\{/.test(pattern);
  try {
    return inUnicodeMode(needsUnicode ? (unicodePattern(pattern) ?? pattern) : pattern) ?? new RegExp(pattern);
  } catch (cause) {
    const fault = `constrained: the pattern is not a regular expression. ${(cause as Error).message}.`;
    throw new JsonModelError(fault, { cause });
  }
}
