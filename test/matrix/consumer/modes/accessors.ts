import { JsonIgnore, JsonProperty } from 'classwire';

export let mode = 'unknown';

function detect(_: unknown, key: unknown) {
  mode = typeof key === 'object' ? 'standard' : 'legacy';
}

export class Account {
  @detect @JsonProperty(Date) opened?: Date;
  @JsonProperty('nick') nickname = '';
  @JsonIgnore private cents = 0n;

  @JsonProperty(BigInt) get balance(): bigint {
    return this.cents;
  }

  set balance(value: bigint) {
    this.cents = value;
  }

  describe() {
    return `${this.opened?.getTime()} ${this.nickname} ${typeof this.cents} ${this.cents}`;
  }
}
