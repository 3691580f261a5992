import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.*;
import java.io.*;
import java.util.*;

/**
 * Prints graphs that have @JsonIdentityInfo, and then writes again each graph in its input. Jackson tells objects apart
 * by reference, so it gives the same text only if it read the same graph.
 */
public class Identity {
  @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id", scope = User.class)
  static class User {
    public String name;
    public long id;
    public User boss;
    public List<User> staff = new ArrayList<>();
  }

  static class Task {
    @JsonIdentityReference(alwaysAsId = true)
    public User owner;
    @JsonIdentityReference(alwaysAsId = true)
    public List<User> watchers = new ArrayList<>();
  }

  static class Board {
    public List<Task> tasks = new ArrayList<>();
    public Map<String, User> users = new LinkedHashMap<>();
  }

  @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "key", scope = Pet.class)
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({@JsonSubTypes.Type(value = Dog.class, name = "dog"), @JsonSubTypes.Type(value = Cat.class, name = "cat")})
  abstract static class Pet {
    public UUID key;
    public Pet friend;
  }

  static class Dog extends Pet {
    public String breed = "collie";
  }

  static class Cat extends Pet {
    public int lives = 9;
  }

  record Case(Object value, TypeReference<?> type) {}

  static User user(long id, String name, User boss) {
    var user = new User();
    user.id = id;
    user.name = name;
    user.boss = boss;
    if (boss != null) boss.staff.add(user);
    return user;
  }

  public static void main(String[] args) throws IOException {
    var ada = user(9007199254740993L, "Ada", null);
    var bob = user(9007199254740992L, "Bob", ada);
    var cy = user(3, "Cy", bob);

    var board = new Board();
    var task = new Task();
    task.owner = cy;
    task.watchers.addAll(List.of(bob, ada));
    board.tasks.add(task);
    board.users.put("lead", ada);
    board.users.put("new", cy);

    Pet dog = new Dog(), cat = new Cat();
    dog.key = UUID.fromString("0f8fad5b-d9cb-469f-a165-70867728950e");
    cat.key = UUID.fromString("7c9e6679-7425-40de-944b-e07fc1f90ae7");
    dog.friend = cat;
    cat.friend = dog;

    var cases = new LinkedHashMap<String, Case>();
    cases.put("fromTheTop", new Case(List.of(ada, bob, cy), new TypeReference<List<User>>() {}));
    cases.put("fromTheBottom", new Case(cy, new TypeReference<User>() {}));
    cases.put("linksFirst", new Case(board, new TypeReference<Board>() {}));
    cases.put("hierarchy", new Case(List.of(dog, cat, dog), new TypeReference<List<Pet>>() {}));

    var mapper = new ObjectMapper();
    for (var entry : cases.entrySet()) {
      var writer = mapper.writerFor(entry.getValue().type());
      System.out.println(entry.getKey() + " " + writer.writeValueAsString(entry.getValue().value()));
    }
    for (var line : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
      var parts = line.split(" ", 2);
      var type = cases.get(parts[0]).type();
      System.out.println("read:" + parts[0] + " " + mapper.writerFor(type).writeValueAsString(mapper.readValue(parts[1], type)));
    }
  }
}
