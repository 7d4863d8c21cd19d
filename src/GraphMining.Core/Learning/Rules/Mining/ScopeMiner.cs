namespace GraphMining.Learning;

/// <summary>
/// Finds the rules of one scope. Each claim is tried with no condition first, and those that fail are left to
/// <see cref="ConditionMiner"/>.
/// </summary>
internal sealed class ScopeMiner(Scope scope, ScopeCounts counts, RuleStandard standard)
{
    private const int MaxAllowedValues = 8;

    /// <summary>
    /// A list of allowed values is believed to be whole only if each has this many documents on average.
    /// </summary>
    private const int DocumentsForEachValue = 5;
    private const int MinDocumentsForSpread = 10;

    private readonly List<MinedRule> _rules = [];
    private readonly List<Claim> _deferred = [];
    private bool _isClosed;

    private FactColumn Self => scope.Table.Self;

    public List<MinedRule> Mine(IReadOnlyList<Condition> documentConditions, RunContext context)
    {
        List<ScopeColumn> parts = [.. scope.Columns.Skip(1)];
        if (scope.Columns[0].Counts.Has(PlaceTraits.HasParts))
        {
            string[] names = [.. parts.Where(part => part.Place.KeyHash == 0).Select(part => part.Place.Name)];
            Rule onlyParts = About(RuleKind.OnlyParts, scope.Place) with { Expected = names };
            var claim = new Claim(onlyParts, Self.Present, Self.HasUnlisted, IsNegated: true);
            _isClosed = standard.SeeksExceptions ? TryOrDefer(claim) : Try(claim);
        }

        // Under its own key, an entry has that key's leaf by definition.
        parts.RemoveAll(part => part.Counts.Has(PlaceTraits.IsKeyLeaf) && scope.Place.KeyCount > 0);
        foreach (IGrouping<string, ScopeColumn> part in parts.GroupBy(part => part.Place.Label))
        {
            MinePart(part.First(), [.. part.Skip(1)]);
        }

        // Rules about entries say which keys there are. Only findings need the values of keys too.
        parts.RemoveAll(part => part.Counts.Has(PlaceTraits.IsKeyLeaf) && !standard.SeeksExceptions);
        foreach (ScopeColumn column in parts.Prepend(scope.Columns[0]).Where(column => column.Facts.Values is not null))
        {
            MineValues(column);
        }

        _rules.AddRange(new ConditionMiner(scope, counts, standard).Mine(_deferred, documentConditions, context));
        return _rules;
    }

    private Rule About(RuleKind kind, Place part) => new(kind, scope.Place, part);

    private bool Try(Claim claim) => Try(claim.Rule, claim.Agreeing(counts.Nodes), claim.Given);

    private bool Try(Rule rule, long agreeing, int given)
    {
        bool holds = standard.Holds(agreeing, counts.Nodes[given], counts.Documents[given]);
        if (holds)
        {
            _rules.Add(new MinedRule(rule, agreeing, counts.Nodes[given]));
        }

        return holds;
    }

    /// <summary>
    /// Tries a claim. It is deferred to <see cref="ConditionMiner"/> if it fails, or if a condition may explain its
    /// exceptions.
    /// </summary>
    private bool TryOrDefer(Claim claim)
    {
        bool holds = Try(claim);
        if (!holds || (standard.SeeksExceptions && _rules[^1].Exceptions > 1))
        {
            _deferred.Add(claim);
        }

        return holds;
    }

    private void MinePart(ScopeColumn part, List<ScopeColumn> entries)
    {
        bool hasPresentEntry = false;
        foreach (ScopeColumn entry in entries)
        {
            hasPresentEntry |= MinePresence(entry);
        }

        if (standard.SeeksExceptions || !hasPresentEntry)
        {
            MinePresence(part);
        }

        // The syntax keeps attributes and members from repeating, so a rule against that would say nothing.
        FactColumn facts = part.Facts;
        if (part.Counts.Has(PlaceTraits.IsElement | PlaceTraits.IsKeyed) || counts.Nodes[facts.Repeated] > 0)
        {
            Try(new Claim(About(RuleKind.Once, part.Place), facts.Present, facts.Repeated, IsNegated: true));
        }

        if (entries.Count > 0 && part.Counts.Has(PlaceTraits.IsKeyed))
        {
            Rule onlyKeys =
                About(RuleKind.OnlyKeys, part.Place) with { Expected = entries.ConvertAll(one => one.Place.Key) };
            Try(new Claim(onlyKeys, facts.Present, facts.HasUnlisted, IsNegated: true));
        }
    }

    private bool MinePresence(ScopeColumn part)
    {
        var claim = new Claim(About(RuleKind.Present, part.Place), Self.Present, part.Facts.Present);
        bool holds = TryOrDefer(claim);
        if (!holds)
        {
            Claim absent = claim with { Rule = About(RuleKind.Absent, part.Place), IsNegated = true };
            if (standard.SeeksExceptions
                || absent.Agreeing(counts.Nodes) < (standard.MinimumConfidence * counts.Nodes[absent.Given]) - 1e-9)
            {
                _deferred.Add(absent);
            }

            // Among thousands of documents, a part that a handful have is still an exception.
            if (_isClosed && part.Place.KeyHash == 0
                && part.Counts.Documents < standard.UsualAmong(counts.Documents[Self.Present]))
            {
                Try(absent);
            }
        }

        return holds;
    }

    private void MineValues(ScopeColumn column)
    {
        int given = column.Facts.Comparable;
        List<(CountedValue Value, int Fact)> values = counts.ValuesOf(column);
        bool isFixed = false;
        foreach ((CountedValue value, int fact) in values.Where(one => standard.SeeksExceptions || !one.Value.IsSecret))
        {
            isFixed |= TryOrDefer(new Claim(
                About(RuleKind.Value, column.Place) with
                {
                    Expected = [value.Text],
                    SecretHash = value.IsSecret ? value.Hash : null,
                },
                given, fact));
        }

        bool hasFewValues = isFixed || column.Counts.Has(PlaceTraits.IsKeyLeaf) || TryFewValues(column, values);
        bool isNumber = (standard.SeeksExceptions || !hasFewValues) && MineFormat(column, hasFewValues);
        if (!hasFewValues && counts.Documents[given] >= MinDocumentsForSpread)
        {
            if (isNumber && column.Counts.Extremes is { } extremes
                && NumberRange.Around(extremes, counts.Nodes[given]) is { } range)
            {
                Try(About(RuleKind.Range, column.Place) with { Expected = range.Ends }, range.Inside, given);
            }

            if (MayBeUnique(column, values.Count))
            {
                Try(About(RuleKind.Unique, column.Place), counts.Nodes[given], given);
            }
        }
    }

    private bool TryFewValues(ScopeColumn column, List<(CountedValue Value, int Fact)> values) =>
        values.Count is > 1 and <= MaxAllowedValues && !values.Exists(one => one.Value.IsSecret)
        && counts.Documents[column.Facts.Comparable] >= DocumentsForEachValue * values.Count
        && Try(
            About(RuleKind.Value, column.Place) with { Expected = values.ConvertAll(one => one.Value.Text) },
            values.Sum(one => counts.Nodes[one.Fact]), column.Facts.Comparable);

    /// <summary>Tries the formats, the narrowest first, and returns whether the values are numbers.</summary>
    private bool MineFormat(ScopeColumn column, bool hasFewValues)
    {
        // The format Structure, at index 0, would make a trivial rule. It serves only to find a plain value in its
        // place.
        for (int i = ValueFormats.Count - 1; i >= (standard.SeeksExceptions ? 0 : 1); i--)
        {
            var format = (ValueFormat)i;
            if (counts.Nodes[column.Facts.Format(format)] == 0)
            {
                continue;
            }

            Rule rule = About(RuleKind.Type, column.Place) with { Expected = [format.ToString()] };
            var claim = new Claim(rule, column.Facts.Comparable, column.Facts.Format(format));
            bool isTelling = format is ValueFormat.Number or > ValueFormat.QuotedBoolean;
            if (isTelling && !hasFewValues ? TryOrDefer(claim) : Try(claim))
            {
                return format is ValueFormat.Number or ValueFormat.QuotedNumber;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether a rule of uniqueness is worth checking. Dates get none, since two documents may well share one.
    /// </summary>
    private bool MayBeUnique(ScopeColumn column, int frequentValues)
    {
        (PlaceCounts place, FactColumn facts) = (column.Counts, column.Facts);
        bool hasManyValues = place.Values.HasOverflowed
            ? frequentValues == 0
            : place.Values.Values.Count >= (standard.MinimumConfidence * place.Nodes) - 1;
        return hasManyValues && place.Nodes == place.Documents && counts.Nodes[facts.Format(ValueFormat.Date)] == 0
            && place.Place.Parent is not null;
    }
}
