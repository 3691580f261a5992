import {
  DateTimeOffset,
  DecimalString,
  enumOf,
  Int64,
  JsonContract,
  JsonDerivedType,
  JsonProperty,
  nullable,
  TimeSpan,
} from 'classwire';

// These mirror the server's classes in test/dotnet/peer/Api/Board.cs.

const statuses = ['Open', 'InProgress', 'Done'] as const;

@JsonContract()
@JsonDerivedType(() => Bug, 'bug')
@JsonDerivedType(() => Feature, 'feature')
export abstract class Ticket {
  @JsonProperty(Int64) id!: bigint;
  @JsonProperty(String) title!: string;
  @JsonProperty(enumOf(statuses)) status: (typeof statuses)[number] = 'Open';
  @JsonProperty(nullable(() => Team)) team: Team | null = null;
  @JsonProperty(() => [Ticket]) blockedBy: Ticket[] = [];
}

export class Bug extends Ticket {
  @JsonProperty(DateTimeOffset) seenAt!: DateTimeOffset;
}

export class Feature extends Ticket {
  @JsonProperty(DecimalString) budget = '0';
  @JsonProperty(TimeSpan) estimate = new TimeSpan(0);
}

@JsonContract()
export class Team {
  @JsonProperty(String) name!: string;
  @JsonProperty([Ticket]) tickets: Ticket[] = [];
}

@JsonContract()
export class Board {
  @JsonProperty([Team]) teams: Team[] = [];
  @JsonProperty([Ticket]) tickets: Ticket[] = [];
}
