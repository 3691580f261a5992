// Times one workload, in a process of its own, and prints the nanoseconds as JSON. A pattern narrows the subjects.
import { timesOf } from './support/measure.js';
import { subjectsFor } from './support/subjects.js';
import { workloads } from './support/workloads.js';

const [name, pattern = ''] = process.argv.slice(2);
const times = {};
for (const [direction, subjects] of Object.entries(await subjectsFor(workloads[name]()))) {
  const chosen = Object.entries(subjects).filter(([subject]) => new RegExp(pattern).test(`${direction} ${subject}`));
  times[direction] = await timesOf(Object.fromEntries(chosen));
}
console.log(JSON.stringify(times));
