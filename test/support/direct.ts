import { Draft } from '../../src/codecs/read-context.js';

import { Scanner } from '../../src/features/optimizer/direct/scanner.js';
import { setPacing } from './pacing.js';

/**
 * Runs `action` with the direct reader taking every text, and counts the texts that it got through
 * and the drafts that it made. A class is drafted from its second text on.
 */
export function withDirectReader(action: () => void) {
  const counts = { scanned: 0, drafts: 0 };
  const { document, draft } = Scanner.prototype;
  const restore = setPacing({ isOn: false, busy: 0 });
  Scanner.prototype.document = function (...args) {
    const json = document.apply(this, args);
    counts.scanned++;
    return json;
  };
  Scanner.prototype.draft = function (...args) {
    const json = draft.apply(this, args);
    if (json instanceof Draft) counts.drafts++;
    return json;
  };
  try {
    action();
  } finally {
    restore();
    Object.assign(Scanner.prototype, { document, draft });
  }
  return counts;
}
