// What released tests import from inside src. The gate sends those imports here, so src is free to move and rename
// them: keep each name below, and point it at what does that job now.
export { ObjectRun } from '../../src/codecs/objects/object-run.js';
export { ObjectWriter } from '../../src/codecs/objects/object-writer.js';
export { buffer } from '../../src/compile/output.js';
export { JsonError } from '../../src/errors/json-error.js';
export { batchesOf, seamOf } from '../../src/text/batches.js';
