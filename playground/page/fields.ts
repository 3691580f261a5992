import type { Field, Input, Place } from '../messages.js';
import { byId, element } from './dom.js';
import { highlight } from './highlight.js';

const FIELDS: readonly Field[] = ['model', 'type', 'options', 'json'];

const control = (field: Field): HTMLTextAreaElement | HTMLInputElement => byId(field);

/** A text area cannot colour its text. So that text is transparent, and a coloured copy lies under it. */
function paint(field: Field): void {
  // Without the last line break, an empty last line would have no height.
  document.getElementById(`${field}-colours`)?.replaceChildren(highlight(`${control(field).value}\n`));
}

export const readFields = (): Input => ({
  model: control('model').value,
  type: control('type').value,
  options: control('options').value,
  json: control('json').value,
});

export function fillFields(input: Input): void {
  for (const field of FIELDS) {
    control(field).value = input[field];
    paint(field);
  }
}

export function onEdit(listener: () => void): void {
  for (const field of FIELDS) {
    control(field).addEventListener('input', () => {
      paint(field);
      listener();
    });
  }
}

/** Selects the character at a place, and scrolls to it. */
export function goTo({ field, line, column }: Place): void {
  const target = control(field);
  const linesBefore = target.value.split('\n', line - 1);
  const offset = linesBefore.reduce((sum, text) => sum + text.length + 1, column - 1);
  target.setSelectionRange(offset, offset + 1);
  target.focus({ preventScroll: true });
  // A text area cannot tell where its caret is on the screen, but a mark in its copy can.
  const mark = element('span', '', target.value.slice(offset, offset + 1));
  byId(`${field}-colours`).replaceChildren(target.value.slice(0, offset), mark, `${target.value.slice(offset + 1)}\n`);
  mark.scrollIntoView({ block: 'center' });
  paint(field);
}
