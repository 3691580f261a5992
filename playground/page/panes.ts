import type { Fault, Outcome, Results } from '../messages.js';
import { byId, element } from './dom.js';
import { goTo } from './fields.js';
import { highlight } from './highlight.js';

function faultItem({ path, place, message }: Fault): HTMLElement {
  const item = element('li', '');
  if (path !== undefined) item.append(element('code', 'path', path), ' ');
  if (place) {
    const link = element('button', 'place', `line ${place.line}, column ${place.column}`);
    link.addEventListener('click', () => goTo(place));
    item.append(link);
  }
  item.append(element('p', 'message', message));
  return item;
}

function contentOf(outcome: Outcome | undefined, absent: string): HTMLElement[] {
  if (outcome === undefined) return [element('p', 'absent', absent)];
  if (typeof outcome === 'string') return [element('pre', '', highlight(outcome))];
  return [element('p', 'failure', outcome.title), element('ul', 'faults', ...outcome.faults.map(faultItem))];
}

function showStatus(state: 'busy' | 'ok' | 'failed', text: string): void {
  byId('status').className = state;
  byId('status').textContent = text;
  byId('results').ariaBusy = String(state === 'busy');
}

export const showBusy = (): void => showStatus('busy', 'Running…');

export function showResults({ instance, written, schema, printed = '' }: Results): void {
  byId('instance-title').textContent = typeof instance === 'string' ? 'Instance' : 'Issues';
  byId('instance').replaceChildren(...contentOf(instance, ''));
  byId('written').replaceChildren(...contentOf(written, 'Nothing was read, so there is nothing to write.'));
  byId('schema').replaceChildren(...contentOf(schema, 'The schema needs a model that works.'));
  byId('printed').replaceChildren(element('pre', '', printed));
  byId('printed-pane').hidden = printed === '';

  const failure = [instance, written, schema].find((outcome) => typeof outcome === 'object');
  if (failure) showStatus('failed', failure.title);
  else showStatus('ok', 'Read and written back');
}
