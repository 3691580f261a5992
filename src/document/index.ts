/**
 * JSON without a class: query it with JSONPath, edit it, and write it back with every digit kept.
 *
 * @module classwire/document
 */
export { JsonDocument } from './json-document.js';
