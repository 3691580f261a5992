import { createRequire } from 'node:module';
import { JsonModelError } from '../../index.js';
import { adoptCopiesIn } from '../class-transformer/foreign-rules.js';
import { adopted } from '../class-transformer/tables.js';
import { recogniseForeignClasses } from '../foreign/recognise.js';

const { cache } = createRequire(process.execPath);

recogniseForeignClasses();
adoptCopiesIn(cache);

/** Runtimes word it differently, but all name the package, where a missing file of ours would have a path before it. */
export function isNotInstalled(error: unknown): boolean {
  const { code, message } = error as { code?: string; message: string };
  return !!code?.endsWith('MODULE_NOT_FOUND') && /[' ]class-transformer[' ]/.test(message);
}

let isSettled = false;

/**
 * Settles once class-transformer's decorators count, or it is known that the package is not installed. Ignoring an
 * `@Exclude` would leak data, and a static import would make the package mandatory.
 */
export const adoption: Promise<void> = import('../class-transformer/adopt.js')
  .then(
    ({ adoptClassTransformer }) => adoptClassTransformer(),
    (error: unknown) => {
      if (!isNotInstalled(error)) throw error;
    },
  )
  .then(() => {
    isSettled = true;
  });

// A failure is reported to each request that waits for it.
adoption.catch(() => undefined);

/** For start-up, which cannot wait for the import. If any class has their decorators, Node has loaded their storage. */
export function adoptLoaded(): void {
  if (!isSettled && adopted.length === 0) adoptCopiesIn(cache);
}

/** For the callers that cannot wait. */
export function requireAdoption(): void {
  adoptLoaded();
  if (isSettled || adopted.length > 0) return;
  throw new JsonModelError(
    "transformerPackage: class-transformer's decorators are not loaded. Call adoptClassTransformer() at start-up.",
  );
}
