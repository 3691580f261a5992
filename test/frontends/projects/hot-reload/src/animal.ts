import { JsonContract, JsonProperty } from 'classwire/core';

@JsonContract()
export abstract class Animal {
  @JsonProperty(String) name!: string;
  abstract speak(): string;
}
