import fc from 'fast-check';

const digits = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'00123456789'), minLength, maxLength, size: 'max' });

const optional = (part: fc.Arbitrary<string>) => fc.oneof(fc.constant(''), part);
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((pieces) => pieces.join(''));

/** Number literals of every spelling, weighted towards the edges of what a double keeps. */
export const literal = fc.oneof(
  joined(
    optional(fc.constant('-')),
    fc.oneof(fc.constant('0'), joined(fc.constantFrom(...'159'), fc.oneof(digits(0, 3), digits(12, 22)))),
    optional(joined(fc.constantFrom('.', '.', '.00000', '.000000'), fc.oneof(digits(1, 3), digits(10, 18)))),
    optional(optional(joined(fc.constantFrom('e', 'E', 'e+', 'e-', 'E-'), digits(1, 4)))),
  ),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
);

export const anyString = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'"\\/+<é😀\n\t\0 a1,:[]{}', '\ud800', '\udfff', '__proto__'),
    fc.nat(0xffff).map((code) => String.fromCharCode(code)),
  ),
});

const space = fc.constantFrom('', '', '', ' ', '\n', '\r\n  ', '\t');
const padded = (part: fc.Arbitrary<string>) => joined(space, part, space);
const quoted = fc
  .oneof(
    anyString,
    literal,
    literal.map((text) => `[${text},`),
  )
  .map((text) => JSON.stringify(text));

/** Valid JSON text. */
export const jsonText = fc.letrec<{ value: string }>((tie) => ({
  value: padded(
    fc.oneof(
      { maxDepth: 4 },
      literal,
      quoted,
      fc.constantFrom('true', 'false', 'null'),
      fc.array(tie('value'), { maxLength: 4 }).map((items) => `[${items.join()}]`),
      fc
        .array(joined(padded(quoted), fc.constant(':'), tie('value')), { maxLength: 4 })
        .map((items) => `{${items.join()}}`),
    ),
  ),
})).value;

/** One literal in any place where a value may stand, with nothing else in the text that needs the exact parser. */
export const placedLiteral = fc
  .tuple(
    literal,
    space,
    space,
    fc.nat(40),
    fc.constantFrom(['', ''], ['[', ']'], ['[1.5,', ',2]'], ['{"a" :', '}'], ['["1e5\\"",{"12":', ',"b":0}]']),
  )
  .map(([number, before, after, shift, [open, close]]) => ({
    number,
    text: (open && ' '.repeat(shift)) + open + before + number + after + close,
  }));
