import { JsonOnDeserialized, JsonProperty, deserialize, serialize } from 'classwire';
import { prove } from './support.js';

/** Lets a decorator stand where its type forbids it, and only when `isOn`. */
const when = (isOn: boolean, decorator: unknown): any => (isOn ? decorator : () => undefined);

prove([
  [
    'Pass the instance itself',
    (follows) => {
      class Safe {
        @JsonProperty #code = 1;
        get isSet() {
          return this.#code > 0;
        }
      }
      return serialize(follows ? new Safe() : new Proxy(new Safe(), {}));
    },
    '{"code":1}',
  ],
  [
    'Remove the decorator, or `static`',
    (follows) => {
      class Row {
        @when(!follows, JsonProperty) static count = 0;
        @JsonProperty id = 1;
      }
      return serialize(new Row());
    },
    '{"id":1}',
  ],
  [
    'Make it a getter',
    (follows) => {
      class Row {
        @when(!follows, JsonProperty) sum() {
          return 1;
        }
        @when(follows, JsonProperty) get total() {
          return this.sum();
        }
      }
      return serialize(new Row());
    },
    '{"total":1}',
  ],
  [
    'a hook must be a method',
    (follows) => {
      class Row {
        @when(!follows, JsonOnDeserialized) isDone = false;
        @when(follows, JsonOnDeserialized) finish() {
          this.isDone = true;
        }
      }
      return deserialize(Row, '{}').isDone;
    },
    true,
  ],
]);
