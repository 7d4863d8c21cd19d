using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Learning;
using GraphMining.Values;

namespace GraphMining.Drawing;

/// <summary>
/// The findings and the kinds that a report opens with. Either is null if it could not be worked out, and
/// <see cref="Obstacle"/> then says why.
/// </summary>
internal sealed class DocumentReview
{
    /// <summary>The review of a graph or a summary, which has neither the values nor the lines of its files.</summary>
    public static DocumentReview OfMinedData(IMinedData data) => new()
    {
        IsOfMinedData = true,
        Obstacle = data.Origin == DataOrigin.Documents
            ? "This report was made from a graph or a summary, which lacks the values and the lines of the files. Pipe "
                + "the files themselves to Export-StructureReport."
            : "They are found in XML, JSON and YAML documents, and this report is about graphs.",
    };

    public bool IsOfMinedData { get; private init; }

    public IReadOnlyList<Finding>? Findings { get; private set; }

    public IReadOnlyList<DocumentGroup>? Kinds { get; private set; }

    public string? Obstacle { get; private set; }

    /// <summary>The messages about the input that could not be read, and that the report therefore lacks.</summary>
    public IReadOnlyList<string> ReadErrors { get; set; } = [];

    /// <summary>What <c>Find-OddDocument</c> would warn of, such as that there are too few documents.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Reviews the inputs that the graph was read from. That reading has reported their faults.</summary>
    public static DocumentReview Of(
        List<DataInput> inputs, IMinedData graph, ValueOptions options, TimeSpan timeLimit, RunContext context)
    {
        if (graph.Origin != DataOrigin.Documents || inputs.Exists(input => input is GraphInput))
        {
            return OfMinedData(graph);
        }

        if (graph.DocumentCount == 1)
        {
            return new() { Obstacle = "There is only one document. -RecordElement makes one of each of its records." };
        }

        var review = new DocumentReview();
        using var deadline = new Deadline(timeLimit, context.Cancellation);
        try
        {
            if (!deadline.Run(() => review.Run(inputs, options, context with { Cancellation = deadline.Token })))
            {
                review.Obstacle = "The time ran out. Raise -TimeLimit, or run Find-OddDocument, which has no limit.";
            }
        }
        catch (GraphMiningException error)
        {
            review.Obstacle = error.Message;
        }

        if (review.Obstacle is not null)
        {
            string lacking = review.Kinds is null ? "odd files and the kinds" : "odd files";
            context.Warn($"The report lacks the {lacking}. {review.Obstacle}");
        }

        return review;
    }

    private void Run(List<DataInput> inputs, ValueOptions options, RunContext context)
    {
        // These two options shape a graph, and would leave the documents without their names or their nesting.
        options = options with { Reading = options.Reading with { IgnoreLabel = default, IsDirected = null } };
        var documents = new LocalDocuments(inputs, options, context.Quiet);
        documents.ReportTo(context with { OnWarning = Warnings.Add });
        Kinds = DocumentKinds.Sort(documents).Groups;
        Findings = OddDocuments.Find(documents, new FindingOptions { Values = options });
    }
}
