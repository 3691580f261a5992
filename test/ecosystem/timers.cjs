// Run by Jest, beside a bundle of the library.
/* global afterEach, expect, jest, test */
/* eslint-disable @typescript-eslint/no-require-imports */
afterEach(() => jest.useRealTimers());

function load() {
  jest.resetModules();
  const { configure, converter, deserialize, serialize } = require('./classwire.js');
  const define = () => {
    class Event {
      at = new Date(0);
      due;
    }
    configure(Event, { properties: { due: { type: Date } } });
    return Event;
  };
  const check = (Event) => {
    const text = '{"at":"2024-03-10T00:00:00.000Z","due":"2024-03-11T00:00:00.000Z"}';
    const event = deserialize(Event, text);
    expect([event.at.getUTCDate(), event.due.getUTCDate(), serialize(event)]).toEqual([10, 11, text]);
    const converters = [[Date, converter(Number, { read: (time) => new Date(time), write: (date) => date.getTime() })]];
    expect(serialize(deserialize(Event, '{"at":1,"due":2}', { converters }), { converters })).toBe('{"at":1,"due":2}');
  };
  return { define, check };
}

test('a class from before them', () => {
  const { define, check } = load();
  const Event = define();
  jest.useFakeTimers();
  check(Event);
  jest.useRealTimers();
  check(Event);
});

test('a class from under them, used then or first afterwards', () => {
  const { define, check } = load();
  jest.useFakeTimers();
  const [used, unused] = [define(), define()];
  check(used);
  jest.useRealTimers();
  [used, unused].forEach(check);
});

test('the library loaded under them', () => {
  jest.useFakeTimers();
  const { define, check } = load();
  check(define());
  jest.useRealTimers();
  check(define());
});
