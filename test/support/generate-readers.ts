// In this run each class gets its reader and its tree writer at once, and text is written from tables.
import { pacing } from './pacing.js';

Object.assign(pacing, { busy: 0, restAfterWaste: 0 });
