import { readdirSync, readFileSync } from 'node:fs';

/** What .NET did in one case. */
export interface Recorded {
  wrote?: string;
  given?: string;
  /** .NET refused to read the text. */
  refused?: true;
  unwritable?: true;
}

const folder = new URL('../recording/', import.meta.url);

/** By topic, then by case. `npm run test:dotnet -- --record` regenerates it. */
export const recording: Record<string, Record<string, Recorded>> = Object.fromEntries(
  readdirSync(folder).map((file) => [
    file.replace('.json', ''),
    JSON.parse(readFileSync(new URL(file, folder), 'utf8')),
  ]),
);
