import type { Cases } from '../support/case.js';
import { api } from './api.js';
import { cycles } from './cycles.js';
import { dates } from './dates.js';
import { dictionaries } from './dictionaries.js';
import { enums } from './enums.js';
import { hierarchies } from './hierarchies.js';
import { jsonNet } from './json-net.js';
import { members } from './members.js';
import { naming } from './naming.js';
import { numbers } from './numbers.js';
import { objects } from './objects.js';
import { polymorphism } from './polymorphism.js';
import { preserve } from './preserve.js';
import { presets } from './presets.js';
import { randomGraphs } from './random-graphs.js';
import { spellings } from './spellings.js';
import { text } from './text.js';
import { times } from './times.js';
import { typeNames } from './type-names.js';
import { unions } from './unions.js';

export const topics: Record<string, Cases> = {
  api,
  cycles,
  dates,
  dictionaries,
  enums,
  hierarchies,
  'json-net': jsonNet,
  members,
  naming,
  numbers,
  objects,
  polymorphism,
  preserve,
  presets,
  'random-graphs': randomGraphs,
  spellings,
  text,
  times,
  'type-names': typeNames,
  unions,
};
