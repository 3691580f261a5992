import { answer } from '../answer.js';
import { compile } from './compile.js';

answer(compile);
