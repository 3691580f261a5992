import { JsonProperty } from 'classwire';
import { Author } from './author.js';

export class Book {
  title = '';
  // Without `| null`, emitted metadata would name Author before it is defined.
  @JsonProperty(() => Author) author: Author | null = null;
}
