import type { JsonNumber } from '../values/json-number.js';

/**
 * Plain JSON data. A number whose digits a double cannot keep is a {@link JsonNumber}.
 *
 * @group Values
 */
export type JsonValue = null | boolean | number | string | JsonNumber | JsonValue[] | { [key: string]: JsonValue };

/** The order in which to write the keys of those objects whose integer-like keys JavaScript has moved to the front. */
export type KeyOrder = Map<object, readonly string[]>;
