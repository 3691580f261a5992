// Runs before each released test. The releases generated code at once, and their tests of that code count on it.
import { pacing } from './internals.js';

Object.assign(pacing, { busy: 0, busyTable: 0, restAfterWaste: 0 });
