import { optimizer as optimizing } from '../../features/optimizer/index.js';
import { references as referencing } from '../../features/references/index.js';
import { type JsonFeature, featureOf } from '../serializer.js';

/**
 * Lets the option `references` be `'preserve'` or `'preserveObjects'`.
 *
 * @example
 * ```ts
 * import { createSerializer, references } from 'classwire/core';
 *
 * createSerializer({ use: [references], references: 'preserve' }).serialize([]); // {"$id":"1","$values":[]}
 * ```
 *
 * @group Features
 */
export const references: JsonFeature = /* @__PURE__ */ featureOf('references', { references: referencing });

/**
 * Generates code and scans text directly, as the main entry does. It changes only the speed.
 *
 * @example
 * ```ts
 * import { createSerializer, optimizer } from 'classwire/core';
 *
 * createSerializer({ use: [optimizer] }).deserialize([Number], '[1,2]'); // [1, 2]
 * ```
 *
 * @group Features
 */
export const optimizer: JsonFeature = /* @__PURE__ */ featureOf('optimizer', { optimizer: optimizing });
