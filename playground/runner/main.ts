import { answer } from '../answer.js';
import { explainMissingImports } from './modules.js';
import { run } from './run.js';

explainMissingImports();
answer(run);
