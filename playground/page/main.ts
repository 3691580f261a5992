import type { Example } from '../messages.js';
import { byId } from './dom.js';
import { evaluate } from './evaluate.js';
import { fillFields, onEdit, readFields } from './fields.js';
import { showBusy, showResults } from './panes.js';

/** The build takes these from the tutorial. */
declare const EXAMPLES: readonly Example[];

/** How long the user must stop typing, in milliseconds. */
const PAUSE = 250;

const menu = byId<HTMLSelectElement>('example');
/** Each example keeps its edits while the user looks at another. */
const drafts = EXAMPLES.map(({ input }) => input);

let timer: ReturnType<typeof setTimeout> | undefined;
let lastRun = Promise.resolve();
let changes = 0;

/** Runs follow one another, and only that of the latest change is shown. */
function refresh(delay: number): void {
  const change = ++changes;
  const input = (drafts[menu.selectedIndex] = readFields());
  showBusy();
  clearTimeout(timer);
  timer = setTimeout(() => {
    lastRun = lastRun.then(async () => {
      if (change !== changes) return;
      const results = await evaluate(input);
      if (change === changes) showResults(results);
    });
  }, delay);
}

function showDraft(): void {
  fillFields(drafts[menu.selectedIndex]);
  refresh(0);
}

menu.append(...EXAMPLES.map(({ title }, index) => new Option(`${index + 1}. ${title}`)));
menu.addEventListener('change', showDraft);
byId('reset').addEventListener('click', () => {
  drafts[menu.selectedIndex] = EXAMPLES[menu.selectedIndex].input;
  showDraft();
});
onEdit(() => refresh(PAUSE));
showDraft();
