namespace GraphMining.Formats;

/// <summary>Counts what was left out for one reason, so that a single warning can tell of all of it.</summary>
/// <param name="noun">What is counted, in the singular.</param>
/// <param name="warning">The warning, with <c>{0}</c> for the count and its noun. Some names follow it.</param>
/// <param name="note">What <c>-Verbose</c> says of each one.</param>
internal sealed class OmissionList(string noun, string warning, string note)
{
    private const int NamedExamples = 3;

    private readonly List<string> _examples = [];

    public int Count { get; private set; }

    public void Add(string name, string place, RunContext context)
    {
        context.Verbose($"{place}: {note}");
        if (Count++ < NamedExamples)
        {
            _examples.Add(name);
        }
    }

    public void Warn(RunContext context)
    {
        if (Count > 0)
        {
            string more = Count > NamedExamples ? " and more. -Verbose names all." : ".";
            context.Warn($"{warning.Replace("{0}", Wording.Count(Count, noun))}: {string.Join(", ", _examples)}{more}");
        }
    }
}
