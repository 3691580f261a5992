import { library } from './library.js';
import { report } from './report.js';

void report(library).then((observed) => console.log(JSON.stringify(observed)));
