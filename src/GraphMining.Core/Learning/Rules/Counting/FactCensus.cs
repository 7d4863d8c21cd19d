using System.Runtime.CompilerServices;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>The rows of each table. A table that no document has a node for has none.</summary>
internal sealed class FactTally(int tables)
{
    public FactRows?[] Tables { get; } = new FactRows?[tables];

    /// <summary>The scratch space of the thread that fills this tally.</summary>
    public PlaceMatcher? Matcher { get; set; }
}

/// <summary>Fills the tables of facts. Their rows give the exact counts of any rule with one condition.</summary>
internal sealed class FactCensus : DocumentPass<FactTally>
{
    private readonly IReadOnlyList<FactTable> _tables;
    private readonly IReadOnlyList<Condition> _conditions;
    private readonly KindMap? _kinds;
    private readonly PlaceIndex _index = new();
    private readonly int[] _conditionPlaces;
    private readonly int[][] _columnPlaces;
    private readonly Dictionary<int, int> _tableOfPlace = [];

    public FactCensus(IReadOnlyList<FactTable> tables, IReadOnlyList<Condition> documentConditions, KindMap? kinds)
    {
        (_tables, _conditions, _kinds) = (tables, documentConditions, kinds);
        _conditionPlaces = [.. documentConditions.Select(condition => _index.Add(condition.Place))];
        _columnPlaces = [.. tables.Select(table => table.Columns.Select(column => _index.Add(column.Place)).ToArray())];
        for (int table = 0; table < tables.Count; table++)
        {
            _tableOfPlace[_columnPlaces[table][0]] = table;
        }
    }

    public override string Activity => "Counting what goes together";

    public static FactCensus Read(StoredValue question)
    {
        List<Condition> conditions = [.. question["conditions"].Items().Select(RuleJson.ReadDocumentCondition)];
        return new FactCensus(
            [.. question["tables"].Items().Select(ReadTable)], conditions, RuleJson.ReadKinds(question));

        FactTable ReadTable(StoredValue stored)
        {
            var table = new FactTable(conditions.Count);
            foreach (StoredValue column in stored["columns"].Items())
            {
                table.AddColumn(column["path"].Place(), column.Optional("values")?.Hashes().ToArray());
            }

            return table;
        }
    }

    public override FactTally Start() => new(_tables.Count);

    [MethodImpl(Jit.Hot)]
    public override void Add(FactTally result, PassDocument document)
    {
        PlaceMatcher matcher = result.Matcher ??= new PlaceMatcher(_index, _kinds);
        matcher.Match(document);
        var facts = new IntList(64);
        for (int i = 0; i < _conditions.Count; i++)
        {
            AddIf(facts, matcher.Witness(_conditions[i], _conditionPlaces[i], within: 0) >= 0, i);
        }

        int documentFacts = facts.Count;
        foreach (int place in matcher.Found.Span)
        {
            if (!_tableOfPlace.TryGetValue(place, out int table))
            {
                continue;
            }

            foreach (int node in matcher.NodesAt(place))
            {
                if (!document.IsIgnored(node))
                {
                    facts.Count = documentFacts;
                    AddFacts(facts, matcher, table, node);
                    (result.Tables[table] ??= new(_tables[table].FactCount)).AddNode(facts.Span, document.Number);
                }
            }
        }
    }

    public override void Merge(FactTally result, FactTally other)
    {
        for (int table = 0; table < _tables.Count; table++)
        {
            if (other.Tables[table] is { } rows)
            {
                result.Tables[table]?.Add(rows);
                result.Tables[table] ??= rows;
            }
        }
    }

    public override void WriteQuestion(StableJsonWriter json, DocumentRange range)
    {
        _kinds?.Write(json.Name("kinds"), range);
        json.Name("conditions").Lines(_conditions, condition => RuleJson.WriteCondition(json, condition));
        json.Name("tables").Lines(_tables, table => json.Name("columns").Lines(table.Columns, column =>
        {
            json.Name("path").Value(column.Place.ToString());
            if (column.Values is not null)
            {
                json.Name("values").Hashes(column.Values);
            }
        }));
    }

    public override void WriteResult(StableJsonWriter json, FactTally result) => json.Name("tables").Lines(
        Enumerable.Range(0, _tables.Count).Where(table => result.Tables[table] is not null), table =>
        {
            FactRows rows = result.Tables[table]!;
            json.Name("table").Value(table).Name("documents").Values(rows.Documents, count => json.Value(count));
            json.Name("rows").Lines(Enumerable.Range(0, rows.Rows.Count), row => json
                .Name("nodes").Value(rows.Nodes[row])
                .Name("facts").Values(rows.Rows[row].ToArray(), fact => json.Value(fact)));
        });

    public override FactTally ReadResult(StoredValue result, DocumentRange range)
    {
        FactTally tally = Start();
        foreach (StoredValue stored in result["tables"].Items())
        {
            int table = stored["table"].Index(_tables.Count);
            int factCount = _tables[table].FactCount;
            FactRows rows = tally.Tables[table] = new FactRows(factCount);
            int[] documents = [.. stored["documents"].Items().Select(count => count.Index(range.Count + 1))];
            (documents.Length == factCount ? documents : throw stored.Fault("has other facts"))
                .CopyTo(rows.Documents, 0);
            foreach (StoredValue row in stored["rows"].Items())
            {
                int[] facts =
                    [.. row["facts"].Items().Select(fact => fact.Index(factCount)).Distinct().OrderBy(x => x)];
                rows.AddRow(facts, row["nodes"].Number(1, (long)int.MaxValue * range.Count));
            }
        }

        return tally;
    }

    private static void AddIf(IntList facts, bool isTrue, int fact)
    {
        if (isTrue)
        {
            facts.Add(fact);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void AddValueFacts(IntList facts, DocumentView view, FactColumn column, int node)
    {
        if (column.Values is not null && view.IsComparable(node))
        {
            ValueFormat format = view.FormatOf(node);
            int value = Array.IndexOf(column.Values, view.ValueHash(node));
            facts.Add(column.Comparable);
            facts.Add(column.Format(format));
            AddIf(facts, format > ValueFormat.Text, column.Format(ValueFormat.Text));
            AddIf(facts, value >= 0, column.Value(value));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void AddFacts(IntList facts, PlaceMatcher matcher, int table, int node)
    {
        (DocumentView view, IReadOnlyList<FactColumn> columns) = (matcher.View, _tables[table].Columns);
        AddIf(facts, view.IsContainer(node), columns[0].Present);
        AddValueFacts(facts, view, columns[0], node);

        // Whatever is left after the nodes of each column are taken away has no column.
        (int partsLeft, int entriesLeft) = (0, 0);
        foreach (int child in view.Tree.ChildrenOf(node))
        {
            partsLeft += view.Document.IsIgnored(child) ? 0 : 1;
        }

        for (int i = columns.Count - 1; i > 0; i--)
        {
            FactColumn column = columns[i];
            ReadOnlySpan<int> parts = matcher.NodesAt(_columnPlaces[table][i], node);
            if (parts.IsEmpty)
            {
                continue;
            }

            facts.Add(column.Present);
            bool hasKey = column.Place.KeyHash != 0;
            foreach (int part in parts)
            {
                int count = view.Document.IsIgnored(part) ? 0 : 1;
                partsLeft -= hasKey ? 0 : count;
                entriesLeft += hasKey ? -count : view.KeyOf(part).Length > 0 ? count : 0;
            }

            if (!hasKey)
            {
                AddIf(facts, view.FirstRepeat(parts) >= 0, column.Repeated);
                AddIf(facts, entriesLeft > 0, column.HasUnlisted);
                AddValueFacts(facts, view, column, parts[0]);
                entriesLeft = 0;
            }
        }

        AddIf(facts, partsLeft > 0, columns[0].HasUnlisted);
        facts.Sort();
    }
}
