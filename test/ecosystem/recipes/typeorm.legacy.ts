import { JsonContract, JsonProperty } from 'classwire';
import { Column, Entity, OneToMany, PrimaryGeneratedColumn } from 'typeorm';

@Entity()
@JsonContract()
export class User {
  @PrimaryGeneratedColumn() @JsonProperty(Number) id!: number;
  @Column('text') @JsonProperty(String) name!: string;
  @Column('text') passwordHash!: string;
  @OneToMany('Token', 'user') declare tokens: Promise<object[]>;
}
