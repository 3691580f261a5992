// Most tests use a class once, so it would never get code of its own. In this run each gets it at once.
import { AT_ONCE, pacing } from './pacing.js';

Object.assign(pacing, AT_ONCE);
