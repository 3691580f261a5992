import { Draft } from '../../src/codecs/read-context.js';
import { pacing } from '../../src/features/optimizer/direct/direct-reader.js';
import { Scanner } from '../../src/features/optimizer/direct/scanner.js';

/**
 * Runs `action` with the direct reader taking every text, and counts the texts that it got through
 * and the drafts that it made. A class is drafted from its second text on.
 */
export function withDirectReader(action: () => void) {
  const counts = { scanned: 0, drafts: 0 };
  const { document, draft } = Scanner.prototype;
  pacing.isOn = false;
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
    pacing.isOn = true;
    Object.assign(Scanner.prototype, { document, draft });
  }
  return counts;
}
