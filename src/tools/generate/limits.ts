/** Of a file, of the text that its YAML aliases stand for, and of the module. */
export const MAX_BYTES = 128 * 2 ** 20;

/** Of a file's values, and of schemas that are built from one another. */
export const MAX_DEPTH = 256;

/** What the aliases of one YAML file may add to it. */
export const MAX_ALIASED_VALUES = 2_000_000;

/** Schemas and properties that are merged, which `allOf` and `oneOf` can multiply. */
export const MAX_MERGED = 1_000_000;

/** The branches that several unions in one schema may multiply to. */
export const MAX_COMBINATIONS = 256;

/** The `readOnly` members that a client's class takes from other branches. Without it, a union grows quadratically. */
export const MAX_BORROWED = 32;
