import { Int32, JsonContract, JsonDerivedType, JsonIdentity, JsonProperty, linkTo, optional } from 'classwire';

@JsonContract()
@JsonIdentity('id')
export class User {
  @JsonProperty(String) name = '';
  @JsonProperty(Int32) id!: number;
  @JsonProperty(optional(() => User)) boss?: User;
  @JsonProperty(optional(() => [User])) staff?: User[];
}

@JsonContract()
export class Task {
  @JsonProperty(linkTo(User)) owner!: User;
}

@JsonContract()
export class Board {
  @JsonProperty([Task]) tasks: Task[] = [];
  @JsonProperty([User]) users: User[] = [];
}

@JsonContract()
@JsonIdentity('name')
export abstract class Pet {
  @JsonProperty(String) name!: string;
  @JsonProperty(optional(() => Pet)) friend?: Pet;
}

@JsonDerivedType('dog')
export class Dog extends Pet {
  @JsonProperty(optional(() => Dog)) mother?: Dog;
}

@JsonDerivedType('cat')
export class Cat extends Pet {}
