using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// The name patterns of the <see cref="ReadOptions"/>, compiled once for a read and shared by its workers. It also
/// warns of options that had no effect.
/// </summary>
internal sealed class LabelRules(ReadOptions options)
{
    public ReadOptions Options => options;

    public NamePatterns Records { get; } = new(options.RecordElement);

    public NamePatterns Values { get; } = new(options.IncludeValue);

    public NamePatterns Excluded { get; } = new(options.ExcludeLabel);

    public NamePatterns Ids { get; } = new(options.IdAttribute.Select(WithoutMark));

    public NamePatterns References { get; } = new(options.ReferenceAttribute.Select(WithoutMark));

    public bool IgnoresVertexLabels { get; } = options.IgnoreLabel.HasFlag(IgnoredLabels.Vertex);

    public bool IgnoresEdgeLabels { get; } = options.IgnoreLabel.HasFlag(IgnoredLabels.Edge);

    /// <summary>Whether the options that choose vertex and edge labels applied to any input.</summary>
    public bool HasChosenLabels { get; set; }

    /// <summary>
    /// Returns the label <c>=text</c> for a trimmed value, or null if the value is blank or the label is excluded.
    /// </summary>
    public string? LabelOfValue(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        ReadLimits.CheckLabel(text.Length);
        string label = StandardLabels.ValueMark + text.ToString();
        return text.IsEmpty || Excluded.Matches(label) ? null : label;
    }

    /// <summary>
    /// Warns of names in the options that matched nothing. Excluded labels, ids and references are often absent for
    /// good reason, so they get a warning only if the input has a nearly equal name.
    /// </summary>
    public void WarnOfUnmatchedNames(RunContext context)
    {
        WarnOfUnmatched(nameof(options.RecordElement), Records, always: true, context);
        WarnOfUnmatched(nameof(options.IncludeValue), Values, always: true, context);
        WarnOfUnmatched(nameof(options.ExcludeLabel), Excluded, always: false, context);
        WarnOfUnmatched(nameof(options.IdAttribute), Ids, always: false, context);
        WarnOfUnmatched(nameof(options.ReferenceAttribute), References, always: false, context);
        if (!HasChosenLabels && (options.VertexLabel ?? options.EdgeLabel) is not null)
        {
            context.Warn("-VertexLabel and -EdgeLabel choose attributes of GraphML, and no GraphML was read.");
        }
    }

    /// <summary>Warns of options that apply only to text. Call it when every input is already a graph.</summary>
    public void WarnOfFileOptions(RunContext context)
    {
        Warn(nameof(options.Format), options.Format != InputFormat.Auto);
        Warn(nameof(options.Encoding), options.Encoding is not null);
        Warn(nameof(options.RecordElement), !Records.IsEmpty);
        Warn(nameof(options.IncludeValue), !Values.IsEmpty);
        Warn(nameof(options.Namespace), options.Namespace != NamespaceMode.Ignore);
        Warn(nameof(options.IdAttribute), !Ids.IsEmpty);
        Warn(nameof(options.ReferenceAttribute), !References.IsEmpty);
        Warn(nameof(options.NoReference), options.NoReference);
        Warn(nameof(options.ClassField), options.ClassField is not null);
        Warn(nameof(options.VertexLabel), options.VertexLabel is not null);
        Warn(nameof(options.EdgeLabel), options.EdgeLabel is not null);
        Warn("Keyed", options.Relabel is not null);
        WarnOfUnmatched(nameof(options.ExcludeLabel), Excluded, always: false, context);

        void Warn(string parameter, bool isGiven)
        {
            if (isGiven)
            {
                context.Warn($"-{parameter} does nothing to a graph. Give it where the files are read.");
            }
        }
    }

    private static void WarnOfUnmatched(string parameter, NamePatterns patterns, bool always, RunContext context)
    {
        foreach ((string pattern, string? nearMiss) in patterns.Unmatched())
        {
            if (nearMiss is not null || always)
            {
                string rule = pattern.Equals(nearMiss, StringComparison.OrdinalIgnoreCase)
                    ? "Names are case-sensitive"
                    : "An attribute's name begins with @";
                string hint = nearMiss is null ? "" : $" {rule}, and the input has '{nearMiss}'.";
                context.Warn($"-{parameter} '{pattern}' matches nothing.{hint}");
            }
        }
    }

    private static string WithoutMark(string name) => name.TrimStart(StandardLabels.AttributeMark);
}
