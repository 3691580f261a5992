// Files that share a process write so many classes that most would go through tables. In one run, none does.
import { writers } from '../../src/features/optimizer/compile/class-emitter.js';

writers.few = Infinity;
