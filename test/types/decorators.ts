import {
  DateOnly,
  Int64,
  JsonDerivedType,
  JsonIgnore,
  JsonObject,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  type JsonValue,
  Unknown,
  dateOnly,
  mapOf,
  nullable,
  recordOf,
  setOf,
  unchecked,
} from 'classwire';

class Address {
  city = '';
}
class Office extends Address {
  floor = 0;
}

export class Fits {
  @JsonProperty bare = '';
  @JsonProperty() called?: number;
  @JsonProperty('renamed') list: readonly (string | null)[] = [];
  @JsonProperty({ aliases: ['a'] }) status: 'open' | 'closed' = 'open';
  @JsonProperty(String) wider: string | null = null;
  @JsonProperty('born_on', DateOnly) optional?: DateOnly;
  @JsonProperty({ type: dateOnly(), required: true }) readonly day!: Date;
  @JsonProperty(Int64) id = 0n;
  @JsonProperty(Office) base?: Address;
  @JsonProperty([Address]) frozen: readonly Address[] = [];
  @JsonProperty(() => Fits) self?: Fits;
  @JsonProperty(() => [nullable(Later)]) later: (Later | null)[] = [];
  @JsonProperty(setOf(String)) set: ReadonlySet<string> = new Set();
  @JsonProperty(mapOf(Number, [Date])) map = new Map<number, Date[]>();
  @JsonProperty(recordOf(Number)) record: { [key: string]: number } = {};
  @JsonProperty(Unknown) anything: unknown;
  @JsonProperty(Unknown) json: JsonValue = null;
  @JsonProperty(unchecked(String)) branded?: string & { brand: 'id' };
  @JsonProperty(Date) private hidden?: Date;
  @JsonProperty(Date) accessor stamp = new Date();
  @JsonProperty(Date) get now() {
    return new Date();
  }
  @JsonIgnore cache = new WeakMap();
  @JsonIgnore({ when: 'null' }) @JsonRequired() flags = new Address();
  @JsonProperty({ ignore: true }) scratch = new Address();
}

abstract class Later {
  abstract kind: string;
}

export class Misfits {
  // @ts-expect-error a number is not a string
  @JsonProperty(Number) a = '';
  // @ts-expect-error a DateOnly is not a Date
  @JsonProperty('b', DateOnly) b?: Date;
  // @ts-expect-error a Date is not a string
  @JsonProperty({ type: Date }) c = '';
  // @ts-expect-error the member cannot hold null
  @JsonProperty(nullable(String)) d = '';
  // @ts-expect-error one address is not an array
  @JsonProperty(Address) e: Address[] = [];
  // @ts-expect-error an array is not a Set
  @JsonProperty([String]) f = new Set<string>();
  // @ts-expect-error not every address is an office
  @JsonProperty(() => Address) g?: Office;
  // @ts-expect-error a bigint is not a number
  @JsonProperty(Int64) h = 0;
  // @ts-expect-error any JSON is not an address
  @JsonProperty(Unknown) i?: Address;
  // @ts-expect-error not every string is one of these
  @JsonProperty(String) j: 'open' | 'closed' = 'open';
  // @ts-expect-error accessors are checked too
  @JsonProperty(Date) accessor k = 0;
  // @ts-expect-error no such option
  @JsonProperty({ alias: 'l' }) l = '';
  // @ts-expect-error no such condition
  @JsonIgnore({ when: 'empty' }) m = '';
  // @ts-expect-error the name comes first
  @JsonProperty(Date, 'n') n?: Date;
}

@JsonObject({ members: 'decorated', naming: (key) => key.toUpperCase() })
@JsonPolymorphic({ discriminator: 'kind', unknown: () => Circle })
@JsonDerivedType(() => Circle, 'circle')
@JsonDerivedType(() => Shape)
export abstract class Shape {}

@JsonObject
@JsonPolymorphic
@JsonDerivedType(1)
class Circle extends Shape {
  private constructor() {
    super();
  }
}

// @ts-expect-error a tag is a string or a number
@JsonDerivedType(true)
// @ts-expect-error no such policy
@JsonObject({ naming: 'camel' })
export class Wrong extends Shape {}
