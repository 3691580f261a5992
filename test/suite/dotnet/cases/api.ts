import { DateOnly, DateTimeOffset, presets, TimeOnly, TimeSpan } from 'classwire';
import { Board, Bug, Feature, Team } from '../../../../examples/dotnet-client/model.js';
import { make, type Cases, type Options } from '../support/case.js';

const options: Options = { ...presets.web, references: 'preserve' };

function served() {
  const seenAt = new DateTimeOffset(new DateOnly(2024, 6, 1), new TimeOnly(8, 0, 0, 123, 456, 700), 120);
  const bug = make(Bug, { id: 9007199254740993n, title: 'Totals are a cent off', seenAt });
  const team = make(Team, { name: 'Billing' });
  const estimate = TimeSpan.from({ days: 2, hours: 4, minutes: 30 });
  const feature = make(Feature, { id: 9007199254740995n, title: 'Export invoices', budget: '1250.50', estimate });
  feature.team = team;
  feature.blockedBy.push(bug);
  team.tickets.push(feature);
  return make(Board, { teams: [team], tickets: [bug, feature] });
}

function triaged() {
  const board = served();
  const [[team], [bug]] = [board.teams, board.tickets];
  bug.team = team;
  bug.status = 'InProgress';
  team.tickets.push(bug);
  return board;
}

export const api: Cases = {
  'the board as served': { type: Board, options, value: served },
  'the board after triage': { type: Board, options, value: triaged },
};
