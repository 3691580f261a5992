import * as main from 'classwire';
import * as core from 'classwire/core';

/** Each way in which a contract is read and written. The run `scanned` adds the direct reader to those that compile. */
export const ways = [
  { way: 'the main entry', json: main.createSerializer() },
  { way: 'the main entry, uncompiled', json: main.createSerializer({ compile: false }) },
  { way: 'the core', json: core.createSerializer({ use: [core.references] }) },
  { way: 'the core, optimized', json: core.createSerializer({ use: [core.references, core.optimizer] }) },
];
