/** When each faster path starts. No result depends on these, which tests show by changing them. */
export const pacing = {
  /** A class gets generated code only after so many objects, so that one which is seldom used never pays for it. */
  busy: 256,
  /** The same for a text writer, since the table that it replaces is nearly as quick. With 0 there are no tables. */
  busyTable: 1024,
  /** After a text that was mostly long strings or copied trees, so many of its type go to `JSON.stringify`, which needs one call for all. */
  restAfterWaste: 64,
  /** Whether a type's first text, and any after one that did not suit the scanner, goes to the parsers. */
  isOn: true,
};

/** How many lists of own keys get a writer of their own, for one class. */
export const MOST_OPTIMIZED = 8;
