import { describe, expect, it } from 'vitest';
import { JsonProperty, deserialize, populate, recordOf } from 'classwire';
import { refusal } from '../../support/issues.js';

describe('a member typed by its initial value', () => {
  it('is merged by populate if it is an object literal, unlike a declared record', () => {
    class Settings {
      size = { width: 1, height: 2 };
      @JsonProperty(recordOf(Number)) limits: Record<string, number> = { old: 1 };
    }
    const settings = populate(new Settings(), '{"size":{"width":5},"limits":{"new":2}}');
    expect(settings.size).toEqual({ width: 5, height: 2 });
    expect(settings.limits).toEqual({ new: 2 });
  });

  it('is never read as the built-in that its class extends', () => {
    class Counts extends Map<string, number> {}
    class Report {
      counts = new Counts();
      bytes = Buffer.alloc(0);
    }
    const { issues } = refusal(() => deserialize(Report, '{"counts":{"a":1},"bytes":"aGk="}'));
    expect(issues.map((issue) => issue.path)).toEqual(['$.counts', '$.bytes']);
    for (const issue of issues) expect(issue.message).toContain('converter');
  });
});
