import { pacing } from '../../src/features/optimizer/pacing.js';

export { pacing };

export const AT_ONCE = { busy: 0, busyTable: 0, restAfterWaste: 0 };

/** Changes when the faster paths start, and gives a function that changes it back. `beforeEach` calls that by itself. */
export function setPacing(changes: Partial<typeof pacing>) {
  const before = { ...pacing };
  Object.assign(pacing, changes);
  return () => void Object.assign(pacing, before);
}
