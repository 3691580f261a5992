import { readFileSync } from 'node:fs';
import path from 'node:path';

function nameIn(folder: string): string | undefined {
  try {
    return (JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as { name?: string }).name;
  } catch {
    return undefined;
  }
}

/** The name of the nearest package around a file. A `package.json` that only sets `type` has none. */
export function packageNameOf(file: string): string | undefined {
  const folder = path.dirname(file);
  return folder === file ? undefined : (nameIn(folder) ?? packageNameOf(folder));
}
