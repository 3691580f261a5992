import { JsonContract, JsonProperty } from 'classwire';
import { observable } from 'mobx';

@JsonContract()
export class Cart {
  @JsonProperty([String]) @observable accessor items: string[] = [];
  @observable accessor isOpen = false;
}
