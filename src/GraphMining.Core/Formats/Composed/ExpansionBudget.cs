namespace GraphMining.Formats;

/// <summary>Refuses a file whose aliases or references repeat too much, before the repeated value is sent.</summary>
/// <param name="means">What the format calls its means of repeating a value, in the plural.</param>
internal sealed class ExpansionBudget(string means)
{
    private long _repeated;

    /// <param name="value">The value that is used once more.</param>
    /// <param name="charactersRead">How much of the file has been read.</param>
    public ComposedValue Repeat(ComposedValue value, long charactersRead)
    {
        long limit = ReadLimits.EntityExpansion(charactersRead);
        return (_repeated += value.Size) <= limit ? value : throw ReadLimits.Exceeded(
            "ExpansionTooLarge", $"its {means} expand to more than the limit of {Wording.Number(limit)} characters.");
    }
}
