import { JsonProperty, contractOf } from 'classwire';

export class Account {
  @JsonProperty() opened?: Date;
  @JsonProperty('nick') nickname: string = '';
  @JsonProperty() balance: bigint = 0n;

  describe() {
    return `${this.opened?.getTime()} ${this.nickname} ${typeof this.balance} ${this.balance}`;
  }
}

export const mode = contractOf(Account).members.some(({ typeSource }) => typeSource === 'emitted')
  ? 'metadata'
  : 'legacy';
