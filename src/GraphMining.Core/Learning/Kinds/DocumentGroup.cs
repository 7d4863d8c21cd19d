using GraphMining.Formats;
using GraphMining.Structures;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>The documents of one kind.</summary>
public sealed class DocumentGroup
{
    private readonly KindProfile _profile;
    private readonly IReadOnlyList<ShapedDocument> _all;

    /// <summary>The inputs that the documents came from, or null if they are on other machines.</summary>
    private readonly DocumentOrigins? _origins;

    internal DocumentGroup(
        string name, KindProfile profile, IReadOnlyList<ShapedDocument> all, DocumentOrigins? origins) =>
        (Name, _profile, _all, _origins) = (name, profile, all, origins);

    /// <summary>A label or key that sets the kind apart. No other group of the same result has this name.</summary>
    public string Name { get; }

    public int Count => _profile.Documents.Length;

    /// <summary>The documents' names. One on another machine is written as <c>machine: name</c>.</summary>
    public IReadOnlyList<string> Documents => field ??= new ResultList<string>(_profile.Documents.Select(NameOf));

    /// <summary>The one of <see cref="Documents"/> whose shape differs least from the others.</summary>
    public string Typical => NameOf(_profile.Typical.Documents[0]);

    /// <summary>
    /// Up to three structures that most of these documents have and most others lack. The support of each is counted
    /// in this group, and its <see cref="Structure.AgainstSupport"/> in the other groups.
    /// </summary>
    public IReadOnlyList<Structure> Distinctive => field ??= new ResultList<Structure>(_profile.Distinctive);

    /// <summary>The machines that hold its documents. It is empty for local files.</summary>
    public IReadOnlyList<string> Machine => field ??=
        new ResultList<string>(_profile.Documents.Select(number => _all[number].Machine).OfType<string>().Distinct());

    internal IEnumerable<UsualFeature> Usual => _profile.Usual;

    public override string ToString() => InvisibleText.Escape(Name);

    /// <summary>The inputs that yield just these groups' documents. A file that several share is read once.</summary>
    internal static IEnumerable<DataInput> InputsOf(IEnumerable<DocumentGroup> groups) =>
        groups.GroupBy(group => group._origins).SelectMany(same => same.Key is { } origins
            ? origins.InputsOf(same.SelectMany(group => group._profile.Documents))
            : same.Select(group => new FailedInput(GraphMiningException.At(
                "RemoteGroup", ErrorKind.InvalidArgument, $"The group {group}",
                "lies on other machines. Give the next command -Session and -Path; Machine lists the machines."))));

    private string NameOf(int number) =>
        _all[number].Machine is { } machine ? $"{machine}: {_all[number].Name}" : _all[number].Name;
}
