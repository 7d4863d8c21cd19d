using System.Globalization;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Tests.Formats;

/// <summary>Writes all that a sink is told but the lines, to show that two inputs map alike, types included.</summary>
internal sealed class EventText(bool isLoose) : TreeSink
{
    private readonly Stack<(string Name, string Head, List<(string Name, string Text)> Parts)> _open = new();
    private readonly List<string> _documents = [];

    public override bool WantsAllValues => true;

    /// <summary>Throws the first error. A loose text ignores the order of keys and the spelling of numbers.</summary>
    public static string Of(DataInput input, InputFormat format = InputFormat.Auto, bool isLoose = false)
    {
        var sink = new EventText(isLoose);
        TreeReader.Read([input], new() { Format = format }, RunContext.Default, () => sink);
        return string.Join(" | ", sink._documents);
    }

    public override void BeginDocument(GraphDocument document, RecordPlace place) => _open.Push(("", "", []));

    public override void Enter(TreeName name, int line, NodeTraits traits) =>
        _open.Push((name.LocalName, $"{name.LocalName}:{traits}", []));

    public override void Value(ReadOnlySpan<char> text, ValueKind kind)
    {
        bool isByValue = isLoose && kind == ValueKind.Number;
        object value = isByValue ? double.Parse(text, CultureInfo.InvariantCulture) : text.ToString();
        _open.Peek().Parts.Add(("", $"{kind} {value}"));
    }

    public override void Leave()
    {
        (string name, string head, var parts) = _open.Pop();
        var texts = parts.OrderBy(part => isLoose ? part.Name : "", StringComparer.Ordinal).Select(part => part.Text);
        _open.Peek().Parts.Add((name, $"{head}({string.Join(", ", texts)})"));
    }

    public override void EndDocument() => _documents.Add(_open.Pop().Parts[0].Text);

    public override void AbandonDocument() => _open.Clear();
}
