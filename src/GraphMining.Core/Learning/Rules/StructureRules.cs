using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>Learns, stores and loads the rules that nearly all documents obey.</summary>
public static class StructureRules
{
    /// <summary>Returns the rules, ordered by path.</summary>
    /// <param name="inputs">The files, folders, archives and objects.</param>
    /// <param name="options">How to read them, and how much evidence a rule needs.</param>
    /// <param name="context">Takes errors, warnings and progress.</param>
    public static IReadOnlyList<StructureRule> Find(
        IEnumerable<DataInput> inputs, RuleOptions? options = null, RunContext? context = null)
    {
        (options ??= new RuleOptions()).Check();
        return Find(new LocalDocuments(inputs, options.Values, context ?? RunContext.Default), options);
    }

    /// <summary>Writes rules and their keys to a file, which is replaced whole or not at all.</summary>
    public static void Save(IReadOnlyList<StructureRule> rules, string path) => RuleFile.Save(rules, path);

    /// <summary>Reads the rules of a file that <see cref="Save"/> wrote, and that a user may have edited.</summary>
    public static IReadOnlyList<StructureRule> Load(string path) => RuleFile.Load(path);

    internal static List<StructureRule> Find(DocumentSource documents, RuleOptions options)
    {
        int support = (int)Math.Min(int.MaxValue, Math.Max(2, options.MinimumSupport.AsMinimum(documents.Count)));
        if (documents.Count < support)
        {
            documents.Context.Warn($"{Wording.Count(documents.Count, "document is", "documents are")} too few to learn "
                + $"from: a rule needs {Wording.Number(support)}. -MinimumSupport changes that.");
            return [];
        }

        var standard = new RuleStandard(support, options.MinimumConfidence, SeeksExceptions: false);
        Dictionary<ulong, PlaceCounts> census = PlaceCensus.Take(documents);
        List<Condition> conditions = DocumentConditions.Choose(census, documents.Count, standard);
        List<Rule> rules =
            RuleMiner.Mine(documents, census, conditions, kinds: null, standard).ConvertAll(one => one.Rule);
        CheckResult result =
            RuleChecker.Check(documents, rules, KnownParts.NamedBy(rules), kinds: null, standard.Holds);
        ILookup<int, CheckedDocument> exceptions = result.Exceptions();
        List<int> holding = [.. Enumerable.Range(0, rules.Count).Where(rule => standard.Holds(result.Counts[rule]))];
        List<int> kept = options.All
            ? holding
            : new ReliableRules(rules, result, new Neighbourhoods(census)).Among(holding, documents, standard);
        documents.Context.Verbose($"{Wording.Count(holding.Count - kept.Count, "more rule")} may hold by accident. "
            + "-All emits those too.");
        List<RuleKey> keys = [.. documents.Keys.Select(RuleKey.Of)];
        return
        [
            .. kept.Select(rule => new StructureRule(rules[rule], keys)
                {
                    Support = result.Counts[rule].Agreeing,
                    Peers = result.Counts[rule].Peers,
                    Exceptions = [.. exceptions[rule].Select(document => document.FullName)],
                })
                .OrderBy(rule => rule.Path, StringComparer.Ordinal).ThenBy(rule => rule.Kind)
                .ThenBy(rule => rule.Rule, StringComparer.Ordinal),
        ];
    }
}
