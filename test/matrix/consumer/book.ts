import { JsonProperty } from 'classwire';
import { Author } from './author.js';

/** Keeps the class out of the emitted metadata, which would read it before it is defined. */
type Later<T> = T;

export class Book {
  title = '';
  @JsonProperty(() => Author) author: Later<Author> | null = null;
}
