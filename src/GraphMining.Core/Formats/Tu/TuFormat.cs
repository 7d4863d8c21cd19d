using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// A data set of the TUDataset collection (Morris and others, 2020). It is several files, of which <c>NAME_A.txt</c>
/// lists the edges. That one stands for the set, and its reader opens the others beside it.
/// </summary>
internal sealed class TuFormat() : GraphFormat(InputFormat.Tu)
{
    public override bool IsChosenByName(InputOrigin origin, string head) =>
        TuFiles.Of(origin) is { } files && (files.IsWhole || (!origin.IsListed && head is [>= '0' and <= '9', ..]));

    public override bool Recognizes(string head, string extension) => false;

    public override bool IsReadWithAnother(InputOrigin origin) =>
        TuFiles.Of(origin) is { IsAtEdges: false, IsWhole: true };

    public override DataGraph? Read(TextInput input) => TuFiles.Of(input.Origin) switch
    {
        { IsAtEdges: true } files => new TuReader(input, files).Read(),
        _ when input.Origin.IsListed => null,
        var files => throw input.Error(
            "NotADataSet",
            $"is no TU data set by itself. Name the folder, the zip file or {files?.Name ?? "NAME"}_A.txt."),
    };
}
