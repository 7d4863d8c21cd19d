namespace GraphMining.Formats;

/// <summary>
/// Refuses a small file that would expand to a huge tree, because its YAML aliases or CLIXML references repeat values
/// too often (the "billion laughs").
/// </summary>
/// <param name="noun">What the error calls the repeats, such as <c>aliases</c> or <c>references</c>.</param>
internal sealed class ExpansionBudget(string noun)
{
    private long _repeated;

    /// <summary>Counts one more use of a value and returns that value, or throws if the budget is spent.</summary>
    /// <param name="value">The value that is used once more.</param>
    /// <param name="charactersRead">How much of the file has been read.</param>
    public ComposedValue Repeat(ComposedValue value, long charactersRead)
    {
        long limit = ReadLimits.EntityExpansion(charactersRead);
        return (_repeated += value.Size) <= limit ? value : throw ReadLimits.Exceeded(
            "ExpansionTooLarge", $"its {noun} expand to more than the limit of {Wording.Number(limit)} characters.");
    }
}
