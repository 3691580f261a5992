import { readFileSync } from 'node:fs';

/** The lines of a file such as `jackson/Habits.printed.txt`, by name. See record.js. */
export function recording(file: string) {
  const lines = readFileSync(new URL(file, import.meta.url), 'utf8').split(/\r?\n/);
  const texts = new Map(lines.filter(Boolean).map((line) => /^(\S+) (.*)$/s.exec(line)!.slice(1) as [string, string]));
  return {
    names: [...texts.keys()],
    text(name: string) {
      if (!texts.has(name)) throw new Error(`${file} has no line for ${name}. Run test/servers/record.js.`);
      return texts.get(name)!;
    },
  };
}
