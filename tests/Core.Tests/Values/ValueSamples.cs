using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.Tests.Values;

/// <summary>Short ways to get keys, values and changes from texts.</summary>
internal static class ValueSamples
{
    public static DataInput[] Texts(params string[] texts) =>
        [.. texts.Select((text, i) => DataInput.FromText(text, $"text {i + 1}"))];

    /// <summary>The chosen keys, each written as <c>/path/entry[leaf]</c>.</summary>
    public static List<string> KeysOf(IEnumerable<DataInput> inputs, ValueOptions? options = null, int threads = 2)
    {
        var context = new RunContext { Threads = threads, OnError = _ => { } };
        options ??= new ValueOptions();
        return DocumentKeys.Choose(new DocumentSet(inputs, options, context).KeyCounts, options, context)
            .ConvertAll(key => key.ToString());
    }

    public static List<DocumentValue> Rows(IEnumerable<DataInput> inputs, ValueOptions? options = null, params string[] filter)
    {
        List<DocumentValue> rows = [];
        ValueTable.Read(inputs, rows.Add, filter, options);
        return rows;
    }

    public static List<DocumentChange> Changes(DataInput before, DataInput after, ValueOptions? options = null, RunContext? context = null)
    {
        List<DocumentChange> changes = [];
        DocumentComparer.Compare([before], [after], changes.Add, options, context);
        return changes;
    }

    public static List<DocumentChange> Changes(string before, string after, ValueOptions? options = null) =>
        Changes(DataInput.FromText(before), DataInput.FromText(after), options);
}
