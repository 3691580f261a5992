// Times one workload, in a process of its own, and prints the nanoseconds as JSON. A pattern narrows the libraries.
import { timesOf } from './support/measure.js';
import { subjectsFor } from './support/subjects.js';
import { workloads } from './support/workloads.js';

const [name, only = ''] = process.argv.slice(2);
const workload = workloads[name]();
const times = {};
for (const [direction, subjects] of Object.entries(await subjectsFor(workload, new RegExp(only)))) {
  times[direction] = await timesOf(subjects, workload.warmUp);
}
console.log(JSON.stringify(times));
