import {
  DateTimeOffset,
  DecimalString,
  enumOf,
  Int64,
  JsonDerivedType,
  JsonProperty,
  JsonRequired,
  TimeSpan,
} from 'classwire';

// These mirror the server's classes in test/dotnet/peer/Api/Board.cs.

const statuses = ['Open', 'InProgress', 'Done'] as const;

@JsonDerivedType(() => Bug, 'bug')
@JsonDerivedType(() => Feature, 'feature')
export abstract class Ticket {
  @JsonProperty(Int64) id = 0n;
  @JsonRequired title = '';
  @JsonProperty(enumOf(statuses)) status: (typeof statuses)[number] = 'Open';
  @JsonProperty(() => Team) team: Team | null = null;
  @JsonProperty(() => [Ticket]) blockedBy: Ticket[] = [];
}

export class Bug extends Ticket {
  @JsonProperty(DateTimeOffset) seenAt?: DateTimeOffset;
}

export class Feature extends Ticket {
  @JsonProperty(DecimalString) budget = '0';
  @JsonProperty(TimeSpan) estimate = new TimeSpan(0);
}

export class Team {
  @JsonRequired name = '';
  @JsonProperty([Ticket]) tickets: Ticket[] = [];
}

export class Board {
  @JsonProperty([Team]) teams: Team[] = [];
  @JsonProperty([Ticket]) tickets: Ticket[] = [];
}
