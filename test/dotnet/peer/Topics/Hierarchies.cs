namespace Peer.Topics;

/// <summary>Hierarchies of which only the root has attributes, so that no class in the middle is polymorphic.</summary>
class Hierarchies : Topic
{
    [JsonDerivedType(typeof(Dog), "dog")]
    [JsonDerivedType(typeof(Puppy), "puppy")]
    [JsonDerivedType(typeof(Newborn), "newborn")]
    [JsonDerivedType(typeof(Cat), "cat")]
    abstract class Animal
    {
        public string Name { get; set; } = "";
    }

    class Dog : Animal;

    class Puppy : Dog;

    class Newborn : Puppy;

    class Cat : Animal;

    class Kennel
    {
        public Dog? Guard { get; set; }
        public List<Animal> Animals { get; set; } = [];
    }

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "method")]
    [JsonDerivedType(typeof(Card), "card")]
    [JsonDerivedType(typeof(Cash), 2)]
    interface IPayment;

    class Card : IPayment
    {
        public string Last4 { get; set; } = "4242";
    }

    class Cash : IPayment
    {
        public int Change { get; set; } = 5;
    }

    public Hierarchies() : base("hierarchies")
    {
        Dog Rex() => new() { Name = "Rex" };
        Writes("a class in the middle", Rex);
        Writes("a class two levels down", () => new Puppy { Name = "Pip" });
        Writes("a class in the middle, under Preserve", Rex, Wire.Preserve);
        Writes("a class in the middle that lists itself, under Preserve", () => new Kennel { Guard = Rex(), Animals = [Rex(), new Puppy()] }, Wire.Preserve);
        Writes("a leaf with no declared type, under Preserve", () => new Cat { Name = "Tom" }, Wire.Preserve);
        Writes<List<IPayment>>("an interface", () => [new Card(), new Cash()]);
        Writes("an interface, under Preserve", () => Node.Twice<IPayment>(new Card()), Wire.Preserve);
    }
}
