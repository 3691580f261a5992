namespace Peer.Topics;

class Polymorphism : Topic
{
    [JsonDerivedType(typeof(Dog), "dog")]
    [JsonDerivedType(typeof(Puppy), "puppy")]
    [JsonDerivedType(typeof(Cat), "cat")]
    public abstract record Animal(string Name);

    [JsonDerivedType(typeof(Dog), "dog")]
    [JsonDerivedType(typeof(Puppy), "puppy")]
    public record Dog(string Name, string Breed) : Animal(Name);

    record Puppy(string Name, string Breed, int Weeks) : Dog(Name, Breed);

    public record Cat(string Name, int Lives) : Animal(Name);

    record Stray(string Name) : Animal(Name);

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "Kind")]
    [JsonDerivedType(typeof(Click), 0)]
    [JsonDerivedType(typeof(Scroll), -2)]
    record Signal(int At);

    record Click(int At, int Button) : Signal(At);

    record Scroll(int At, int Lines) : Signal(At);

    [JsonPolymorphic(IgnoreUnrecognizedTypeDiscriminators = true)]
    [JsonDerivedType(typeof(Alert), "alert")]
    record Notice(string Text);

    record Alert(string Text, int Level) : Notice(Text);

    record Plain(int A);

    record Extended(int A, int B) : Plain(A);

    record Home(Animal Pet, Cat Mouser, Dictionary<string, Animal> Guests);

    public Polymorphism() : base("polymorphism")
    {
        Dog Rex() => new("Rex", "collie");
        Cat Tom() => new("Tom", 7);
        Puppy Pip() => new("Pip", "pug", 8);
        Writes<Animal>("a string tag", Rex);
        Writes<Animal?[]>("a mixed array", () => [Rex(), Tom(), null]);
        Writes<Animal>("a grandchild", Pip);
        Writes<Dog[]>("a base in the middle", () => [Rex(), Pip()]);
        Writes("a declared leaf has no tag", Tom);
        Writes("members and dictionary values", () => new Home(Tom(), Tom(), new() { ["a"] = Pip() }));
        Writes<Animal>("the order of inherited members", () => new Dog("Rex", "collie"));
        Writes<Signal[]>("integer tags", () => [new Click(1, 2), new Scroll(3, 4)]);
        Writes("a concrete base", () => new Signal(1));
        Writes<Signal>("the policy leaves the discriminator alone", () => new Click(1, 2), Wire.Stj(o => o.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseUpper));
        Writes<Signal>("an integer tag is not quoted", () => new Click(1, 2), Wire.Stj(o =>
            o.NumberHandling = JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString));
        Writes<Plain>("a subclass of a plain class", () => new Extended(1, 2), readsAs: () => new Plain(1));
        CannotWrite<Animal>("an unregistered subclass", () => new Stray("Sam"));

        const string late = """{"name":"Tom","lives":7,"$type":"cat"}""";
        Reads<Animal>("a late tag, allowed", late, Tom, Wire.Stj(o => o.AllowOutOfOrderMetadataProperties = true));
        Refuses<Animal>("a late tag", late);
        Reads("an unknown tag falls back to the base", """{"$type":"memo","text":"a"}""", () => new Notice("a"));
        Reads("a leaf with its own tag", """{"$type":"cat","name":"Tom","lives":7}""", Tom);
        Reads("a leaf with another's tag", """{"$type":"dog","name":"Tom","lives":7}""", Tom);
        Reads("an untagged base that is not registered", """{"name":"Rex","breed":"collie"}""", Rex);
        Refuses<Animal>("an unknown tag", """{"$type":"fish"}""");
        Refuses<Animal>("a tag in another case", """{"$type":"DOG"}""", Wire.Web);
        Refuses<Animal>("a null tag", """{"$type":null}""");
        Refuses<Animal>("no tag at an abstract base", """{"name":"Rex"}""");
        Refuses<Dog>("a tag from outside the declared class", """{"$type":"cat"}""");
        Refuses<Signal>("an unknown integer tag", """{"Kind":5}""");
        Refuses<Signal>("a quoted integer tag", """{"Kind":"0"}""", Wire.Web);
    }
}
