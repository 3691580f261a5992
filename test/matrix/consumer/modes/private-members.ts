import { JsonProperty } from 'classwire';

export let mode = 'unknown';

function detect(_: unknown, context: unknown) {
  mode = typeof context === 'object' ? 'standard' : 'legacy';
}

export class Account {
  @detect @JsonProperty(Date) opened?: Date;
  @JsonProperty('nick') accessor nickname = '';
  @JsonProperty(BigInt) #balance = 0n;

  describe() {
    return `${this.opened?.getTime()} ${this.nickname} ${typeof this.#balance} ${this.#balance}`;
  }
}
