/**
 * A TypeDoc plug-in that adds the JSON form of your model classes to your own API docs.
 *
 * @module classwire/typedoc
 */
import '../../index.js';

export { load } from './load.js';
