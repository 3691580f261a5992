import { DateOnly, JsonProperty, Unknown } from 'classwire';

export class NeedsTypes {
  // @ts-expect-error standard decorators emit no type for a Date
  @JsonProperty a?: Date;
  // @ts-expect-error nor when called
  @JsonProperty() b = 0n;
  // @ts-expect-error nor with a name
  @JsonProperty('c') c: DateOnly[] = [];
  // @ts-expect-error nor with options
  @JsonProperty({ required: true }) d = new Map<string, number>();
  // @ts-expect-error unknown needs Unknown
  @JsonProperty e: unknown;
  @JsonProperty(Unknown) f: unknown;
  @JsonProperty g: number[][] = [];
}

export class PrivateMembers {
  @JsonProperty(DateOnly) #day?: DateOnly;
  // @ts-expect-error #private members are checked
  @JsonProperty(Number) #text = '';
  // @ts-expect-error and so are private ones
  @JsonProperty(Number) private label = '';

  toString() {
    return `${this.#day} ${this.#text}`;
  }
}
