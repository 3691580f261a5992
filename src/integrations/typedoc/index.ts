/**
 * A TypeDoc plug-in that adds the JSON form of your model classes to your own API docs.
 *
 * @module classwire/typedoc
 */
import '../../model/runtime-support.js';

export { load } from './load.js';
