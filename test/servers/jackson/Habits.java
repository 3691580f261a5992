import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.*;
import com.fasterxml.jackson.datatype.joda.JodaModule;
import java.io.*;
import java.math.*;
import java.util.*;

/** Prints what an ObjectMapper writes by default, and then what it makes of each line of its input. */
public class Habits {
  enum State { OPEN, IN_PROGRESS }

  record Order(long id, String note, List<String> tags, State state) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes(@JsonSubTypes.Type(value = Dog.class, name = "dog"))
  interface Animal {}

  record Dog(String name) implements Animal {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
  @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
  interface Figure {}

  record Circle(int radius) implements Figure {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
  @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card"))
  interface Payment {}

  record Card(String last4) implements Payment {}

  record Case(ObjectMapper mapper, Object value, TypeReference<?> type) {}

  static final ObjectMapper plain = new ObjectMapper().registerModule(new JodaModule());
  /** Spring Boot turns this feature off. */
  static final ObjectMapper iso = plain.copy()
      .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS, SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS);
  static final Map<String, Case> cases = new LinkedHashMap<>();

  static <T> void add(String name, ObjectMapper mapper, T value, TypeReference<T> type) {
    cases.put(name, new Case(mapper, value, type));
  }

  public static void main(String[] args) throws IOException {
    var instant = new Date(1710057600123L);
    var day = new org.joda.time.LocalDate(2024, 3, 10);
    var time = new org.joda.time.LocalTime(8, 30);
    var dayAndTime = day.toLocalDateTime(time);
    var duration = org.joda.time.Duration.standardMinutes(90);

    add("instant", plain, instant, new TypeReference<Date>() {});
    add("instant-iso", iso, instant, new TypeReference<Date>() {});
    add("day", plain, day, new TypeReference<org.joda.time.LocalDate>() {});
    add("day-iso", iso, day, new TypeReference<org.joda.time.LocalDate>() {});
    add("time", plain, time, new TypeReference<org.joda.time.LocalTime>() {});
    add("time-iso", iso, time, new TypeReference<org.joda.time.LocalTime>() {});
    add("day-and-time", plain, dayAndTime, new TypeReference<org.joda.time.LocalDateTime>() {});
    add("day-and-time-iso", iso, dayAndTime, new TypeReference<org.joda.time.LocalDateTime>() {});
    add("duration", plain, duration, new TypeReference<org.joda.time.Duration>() {});
    add("duration-iso", iso, duration, new TypeReference<org.joda.time.Duration>() {});
    add("long", plain, 9007199254740993L, new TypeReference<Long>() {});
    add("big-integer", plain, BigInteger.TEN.pow(30), new TypeReference<BigInteger>() {});
    add("decimals", plain, List.of(new BigDecimal("19.90"), new BigDecimal("1000").stripTrailingZeros()),
        new TypeReference<List<BigDecimal>>() {});
    add("doubles", plain, List.of(1.0, 1e7, 1e-5, 1.2345678901234567e25), new TypeReference<List<Double>>() {});
    add("not-finite", plain, List.of(Double.NaN, Double.NEGATIVE_INFINITY), new TypeReference<List<Double>>() {});
    add("bytes", plain, new byte[] {-5, -1, -2, 1}, new TypeReference<byte[]>() {});
    add("uuid", plain, new UUID(0x0f8fad5bd9cb469fL, 0xa16570867728950eL), new TypeReference<UUID>() {});
    add("unset-members", plain, new Order(7, null, null, State.IN_PROGRESS), new TypeReference<Order>() {});
    add("number-keys", plain, Map.of(9007199254740993L, "a"), new TypeReference<Map<Long, String>>() {});
    add("enum-keys", plain, Map.of(State.OPEN, 1), new TypeReference<Map<State, Integer>>() {});
    add("date-keys", plain, Map.of(instant, 1), new TypeReference<Map<Date, Integer>>() {});
    add("boolean-keys", plain, Map.of(true, 1), new TypeReference<Map<Boolean, Integer>>() {});
    add("tag-property", plain, new Dog("Rex"), new TypeReference<Animal>() {});
    add("tag-wrapper-object", plain, new Circle(2), new TypeReference<Figure>() {});
    add("tag-wrapper-array", plain, new Card("4242"), new TypeReference<Payment>() {});

    for (var entry : cases.entrySet()) System.out.println(entry.getKey() + " " + write(entry.getValue(), entry.getValue().value));

    for (var line : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
      var parts = line.split(" ", 2);
      var known = cases.get(parts[0].split("/")[0]);
      String answer;
      try {
        answer = write(known, known.mapper.readValue(parts[1], known.type));
      } catch (JsonMappingException error) {
        answer = "refused";
      }
      System.out.println("read:" + parts[0] + " " + answer);
    }
  }

  static String write(Case known, Object value) throws IOException {
    return known.mapper.writerFor(known.type).writeValueAsString(value);
  }
}
