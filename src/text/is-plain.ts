const NOT_SIGNIFICANT = /^[-0.]+|\.|e.*/g;

/**
 * Whether a literal is held as a number rather than a `JsonNumber`: it prints back the same and has at most 15
 * significant digits. Longer ones are left as text unseen, since printing a double is slower than parsing it.
 */
export function isPlain(literal: string): boolean {
  return literal.replace(NOT_SIGNIFICANT, '').length <= 15 && String(+literal) === literal;
}
