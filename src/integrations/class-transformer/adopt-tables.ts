import { noteChange } from '../../seam/index.js';
import { recogniseForeignClasses } from '../foreign/recognise.js';
import { registerSource } from './foreign-rules.js';
import { type Table, type Tables, adopted } from './tables.js';

/** A decorator asks `has` before it adds to a table, and no lookup does, so this notices one on a class in use. */
function watch(table: Table): void {
  table.has = (type) => {
    noteChange(type);
    return Map.prototype.has.call(table, type);
  };
}

export function adoptTables(tables: Tables): void {
  if (!adopted.some(({ expose }) => expose === tables.expose)) {
    adopted.push(tables);
    Object.values(tables).forEach(watch);
  }
  registerSource();
  recogniseForeignClasses();
}
