// Usage: npm run fuzz -- [count] [seed]
import { fuzzDirect } from './direct.js';
import { fuzz } from './mutations.js';

const count = Number(process.argv[2] ?? 1_000_000);
const seed = Number(process.argv[3] ?? 1 + (Date.now() % 2_000_000_000));
if (![count, seed].every((value) => Number.isInteger(value) && value > 0 && value < 2147483647)) {
  throw new Error('The count and the seed must be whole numbers from 1 to 2147483646.');
}

// Most of the time would otherwise go on the stack traces of expected refusals.
Error.stackTraceLimit = 2;

const valid = fuzz(count, seed);
console.log(`Seed ${seed}: ${count} mutated documents (${valid} valid), no disagreement with JSON.parse.`);

const { scanned } = fuzzDirect(Math.ceil(count / 4), seed);
console.log(
  `${Math.ceil(count / 4)} more for the direct reader (${scanned} scanned), no disagreement with the codecs.`,
);
