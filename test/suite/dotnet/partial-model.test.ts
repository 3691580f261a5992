import { deserialize } from 'classwire';
import { expect, test } from 'vitest';
import { randomGraphs } from './cases/random-graphs.js';
import { throughPartialModel } from './models/partial-graph.js';
import { recording } from './support/recording.js';
import { shapeOf } from './support/shape-of.js';

test.each(Object.keys(randomGraphs))('%s comes back whole through a model that knows part of it', (name) => {
  const { type, options, value } = randomGraphs[name];
  const json = throughPartialModel(recording['random-graphs'][name].wrote!, options);
  expect(shapeOf(deserialize(type, json, options))).toStrictEqual(shapeOf(value!()));
});
