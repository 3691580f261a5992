const TOKEN = /("(?:[^"\\]|\\.)*")(\s*:)?|-?\d[\d.eE+-]*/g;
const METADATA = new Set(['$id', '$ref', '$type', '$values', 'Kind', 'Case']);

/**
 * What two texts share when they are the same wire: equal JSON values, with numbers compared digit for digit and
 * metadata in the same places. The order of other members, escapes and the spelling of numbers are left out.
 */
export function wireOf(json: string): unknown {
  // Numbering the keys keeps JSON.parse from reordering or merging them.
  let keys = 0;
  const marked = json.replace(TOKEN, (token, text?: string, colon?: string) => {
    if (text === undefined) return `"number ${canonical(token)}"`;
    return colon ? `"${keys++} ${text.slice(1)}:` : `"string ${text.slice(1)}`;
  });
  return JSON.parse(marked, (_key, value) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    const members = Object.entries(value).map(([numbered, member], position) => {
      const key = numbered.slice(numbered.indexOf(' ') + 1);
      return METADATA.has(key) ? { key, position, member } : { key, member };
    });
    return { members: members.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)) };
  });
}

function canonical(number: string) {
  const [, sign, whole, fraction = '', exponent = 0] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(number)!;
  const digits = (whole + fraction).replace(/0+$/, '');
  return digits ? `${sign}${BigInt(digits)}e${Number(exponent) + whole.length - digits.length}` : `${sign}0`;
}
