import { JsonContract, JsonProperty } from 'classwire';

@JsonContract()
export class Profile {
  @JsonProperty(String) name!: string;

  constructor(row?: object) {
    Object.assign(this, row);
  }
}
