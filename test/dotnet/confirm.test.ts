import { serialize } from 'classwire';
import { afterAll, describe, expect, test } from 'vitest';
import { topics } from '../suite/dotnet/cases/index.js';
import { throughPartialModel } from '../suite/dotnet/models/partial-graph.js';
import { recording } from '../suite/dotnet/support/recording.js';
import { startPeer } from './start-peer.js';

const peer = await startPeer();
afterAll(peer.stop);

describe.each(Object.keys(topics))('.NET reads what we write: %s', (topic) => {
  for (const [name, ours] of Object.entries(topics[topic])) {
    const theirs = recording[topic][name];
    if (theirs.wrote === undefined || ours.unwritable) continue;

    test(name, async () => {
      const expected = ours.verdict ?? (theirs.refused ? 'refused' : 'confirmed');
      for (const compile of [true, false]) {
        const json = serialize(ours.value!(), { ...ours.options, type: ours.type, compile });
        const { outcome, detail } = await peer.confirm(topic, name, json);
        expect(outcome, detail).toBe(expected);
      }
    });
  }
});

describe('.NET gets its graph back whole from a model that knows part of it', () => {
  const topic = 'random-graphs';

  test.each(Object.keys(topics[topic]))('%s', async (name) => {
    const json = throughPartialModel(recording[topic][name].wrote!, topics[topic][name].options);
    const { outcome, detail } = await peer.confirm(topic, name, json);
    expect(outcome, detail).toBe('confirmed');
  });
});

describe('.NET notices', () => {
  test.each([
    ['a wrong digit', 'numbers', 'long limits', '807', '806'],
    ['a lost scale', 'numbers', 'decimal keeps its scale', '19.90', '19.9'],
    ['the same instant at another offset', 'dates', 'DateTimeOffset offsets', '08:00:00+00:00', '09:00:00+01:00'],
    ['a wrong name', 'naming', 'snake_case: acronyms', 'url_value', 'u_r_l_value'],
    ['a wrong class', 'polymorphism', 'a string tag', '"dog"', '"puppy"'],
    ['a wrong union field', 'unions', 'Json.NET: nested', '1.5', '2.5'],
    ['a missing element', 'enums', 'numbers', ',4', ''],
    ['a copy in place of a reference', 'preserve', 'a shared object', '{"$ref":"2"}', '{"name":"a"}'],
    ['a reference in place of a copy', 'preserve', 'equal objects stay apart', /\{"\$id":"3".*?\}/, '{"$ref":"2"}'],
  ])('%s', async (_fault, topic, name, right, wrong) => {
    const json = recording[topic][name].wrote!.replace(right, wrong);
    expect(await peer.confirm(topic, name, json)).toMatchObject({ outcome: 'different' });
  });
});
