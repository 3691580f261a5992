import { JsonProperty } from 'classwire';
import { Book } from './book.js';

export class Author {
  name = '';
  @JsonProperty(() => [Book]) books: Book[] = [];
}
