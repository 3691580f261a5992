import path from 'node:path';

export const HERE = path.resolve(import.meta.dirname, '..');

/** Holds the installed library and the projects, which find their tools in the folder above. */
export const BUILD = path.join(HERE, 'build');

/** Angular, Wrangler and type stripping need a newer Node than the library does. */
export const NODE = path.join(HERE, `node_modules/node-24-${process.platform}-${process.arch}/bin/node`);
