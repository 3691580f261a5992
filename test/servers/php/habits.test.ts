import * as c from 'classwire';
import { testHabits } from '../habits.js';
import { Flag, phpList, phpRecord } from './recipes.js';

const moment = new Date('2024-03-10T08:00:00Z');

testHabits('php/habits', [
  { name: 'record', type: phpRecord(Number), value: { tea: 2 } },
  { name: 'empty-record', type: phpRecord(Number), value: {} },
  { name: 'number-keys', type: phpRecord(String), value: { 3: 'a', 7: 'b' } },
  { name: 'number-keys-from-zero', type: phpRecord(String), value: { 0: 'a', 1: 'b' } },
  { name: 'list', type: phpList(String), value: ['a', 'b'] },
  { name: 'filtered-list', type: phpList(String), value: ['a', 'b'], back: '["a","b"]' },
  { name: 'sorted-list', type: phpList(String), value: ['a', 'b'], back: '["a","b"]' },
  {
    name: 'date-object',
    type: c.shape({
      date: c.dateFormat(c.DateTime, 'yyyy-MM-dd HH:mm:ss.ffffff'),
      timezone_type: c.Int32,
      timezone: String,
    }),
    value: { date: c.DateTime.parse('2024-03-10T08:00:00.123456'), timezone_type: 3, timezone: 'UTC' },
  },
  { name: 'date-atom', type: c.DateTimeOffset, value: c.DateTimeOffset.parse('2024-03-10T13:30:00+05:30') },
  { name: 'date-sql', type: c.dateFormat(Date, 'yyyy-MM-dd HH:mm:ss'), value: moment },
  {
    name: 'date-rfc-2822',
    type: c.dateFormat(Date, 'ddd, dd MMM yyyy HH:mm:ss zzz'),
    value: moment,
    back: '"Sun, 10 Mar 2024 08:00:00 +00:00"',
  },
  { name: 'timestamp', type: c.EpochSeconds, value: moment },
  { name: 'integer', type: c.Int64, value: 2n ** 63n - 1n },
  { name: 'floats', type: [c.Double], value: [1, 0.1 + 0.2, 2 ** 63] },
  { name: 'money', type: c.DecimalString, options: { numbersAsStrings: true }, value: '19.90' },
  {
    name: 'row-of-strings',
    type: c.shape({ id: c.Int32, price: c.DecimalString }),
    options: { numbersFromStrings: true, numbersAsStrings: true },
    value: { id: 7, price: '19.90' },
  },
  { name: 'flags', type: [Flag], value: [true, false] },
  { name: 'text', type: String, value: 'a/é😀' },
  { name: 'bytes', type: Uint8Array, value: Uint8Array.of(0xfb, 0xff, 0xfe, 1) },
  { name: 'enum', type: c.enumOf(['in_progress']), value: 'in_progress' },
]);
