import { fileURLToPath } from 'node:url';
import { type JsonOptions, type TypeRef, deserialize, serialize } from 'classwire';
import { expect, test } from 'vitest';
import { recording } from './recording.js';

interface Habit {
  /** A line that the program printed. After a `/` comes a label, where several types read one line. */
  readonly name: string;
  readonly type: TypeRef;
  readonly options?: JsonOptions;
  readonly value: unknown;
  /** What the server writes once it has read our text, where that is not what it wrote at first. */
  readonly back?: string;
}

/**
 * Reads each line that a program printed, writes the value, and checks what the program made of that text.
 * After a change, `vitest run test/servers -u` rewrites the program's input, and record.js its answers.
 */
export function testHabits(program: string, habits: readonly Habit[]) {
  const printed = recording(`${program}.printed.txt`);
  const lineOf = (name: string) => name.split('/')[0];
  const read = ({ name, type, options }: Habit) => deserialize(type, printed.text(lineOf(name)), options);

  const textOf = ({ type, options }: Habit, value: unknown) => serialize(value, { ...options, type });

  test.each(habits)('reads $name', (habit) => {
    expect(read(habit)).toStrictEqual(habit.value);
    // Temporal's values have no properties to compare.
    expect(textOf(habit, read(habit))).toBe(textOf(habit, habit.value));
  });

  test('writes the text that the server was given', async () => {
    const lines = habits.map((habit) => `${habit.name} ${textOf(habit, habit.value)}\n`);
    await expect(lines.join('')).toMatchFileSnapshot(fileURLToPath(new URL(`${program}.sent.txt`, import.meta.url)));
  });

  test.each(habits)('the server reads $name back', ({ name, back }) => {
    expect(printed.text(`read:${name}`)).toBe(back ?? printed.text(lineOf(name)));
  });

  test('has a case for each line', () => {
    const tested = new Set(habits.map(({ name }) => lineOf(name)));
    expect(printed.names.filter((name) => !name.startsWith('read:') && !tested.has(name))).toEqual([]);
  });

  return printed;
}
