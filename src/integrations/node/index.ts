/**
 * Reads and writes JSON files.
 *
 * @module classwire/node
 */
export { type ReadJsonFileOptions, readJsonFile } from './read-json-file.js';
export { type WriteJsonFileOptions, writeJsonFile } from './write-json-file.js';
