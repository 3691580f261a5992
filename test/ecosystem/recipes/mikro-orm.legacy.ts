import {
  Collection,
  Entity,
  ManyToOne,
  OneToMany,
  OptionalProps,
  PrimaryKey,
  Property,
  type Ref,
} from '@mikro-orm/core';
import { JsonContract, JsonProperty } from 'classwire';

@Entity()
@JsonContract()
export class Author {
  [OptionalProps]?: 'bookList';
  @PrimaryKey() @JsonProperty(Number) id!: number;
  @Property() @JsonProperty(String) name!: string;
  @Property() passwordHash!: string;
  @OneToMany(() => Book, 'author') books = new Collection<Book>(this);

  @JsonProperty('books', [() => Book]) get bookList() {
    return this.books.getItems();
  }
}

@Entity()
@JsonContract()
export class Book {
  [OptionalProps]?: 'authorId';
  @PrimaryKey() @JsonProperty(Number) id!: number;
  @ManyToOne(() => Author, { ref: true }) author!: Ref<Author>;

  @JsonProperty(Number) get authorId() {
    return this.author.id;
  }
}
