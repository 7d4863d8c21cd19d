using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>Sorts documents into kinds by their structure.</summary>
public static class DocumentKinds
{
    /// <summary>Returns the kinds, the largest first. Each document is in exactly one.</summary>
    /// <param name="inputs">The files, folders, archives and objects.</param>
    /// <param name="kinds">How finely to sort.</param>
    /// <param name="options">How the documents are read.</param>
    /// <param name="context">Takes errors, warnings and progress.</param>
    public static IReadOnlyList<DocumentGroup> Find(
        IEnumerable<DataInput> inputs, KindOptions? kinds = null, ValueOptions? options = null,
        RunContext? context = null) =>
        Sort(new LocalDocuments(inputs, options ?? ValueOptions.Default, context ?? RunContext.Default), kinds).Groups;

    /// <summary>
    /// Runs one pass. Returns the kinds, and the map by which later passes tell each document's kind.
    /// </summary>
    internal static (IReadOnlyList<DocumentGroup> Groups, KindMap Map) Sort(
        DocumentSource documents, KindOptions? options = null)
    {
        (options ??= new KindOptions()).Check();
        DocumentShapes found = documents.Run(new ShapePass());
        var shapes = new WeightedShapes(found, documents.Context.Cancellation);
        List<KindProfile> kinds =
        [
            .. new KindFinder(shapes, options, documents.Context).Find().Select(kind => new KindProfile(kind, shapes))
                .OrderByDescending(kind => kind.Documents.Length).ThenBy(kind => kind.Typical.Hash),
        ];
        if (kinds.Count > 0 && kinds.Count < options.Count)
        {
            documents.Context.Warn($"-Count asks for {Wording.Number(options.Count.Value)} kinds, but the documents "
                + $"have only {Wording.Count(kinds.Count, "distinct shape")}.");
        }

        var kindOf = new int[documents.Count];
        for (int kind = 0; kind < kinds.Count; kind++)
        {
            Array.ForEach(kinds[kind].Documents, document => kindOf[document] = kind);
        }

        ShapedDocument[] all = [.. found.Documents.OrderBy(document => document.Number)];
        DocumentOrigins? origins = (documents as LocalDocuments)?.Set.Origins();
        return (
            [.. kinds.Zip(NamesOf(kinds), (kind, name) => new DocumentGroup(name, kind, all, origins))],
            new KindMap(0, kindOf));
    }

    /// <summary>
    /// Gives each kind a unique name. It adds words until the name is free, and a number if they run out.
    /// </summary>
    private static IEnumerable<string> NamesOf(List<KindProfile> kinds)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var numbers = new Dictionary<string, int>();
        foreach (string[] words in kinds.Select(kind => kind.Words.ToArray()))
        {
            string? name = words.Select((_, last) => string.Join(", ", words.Take(last + 1))).FirstOrDefault(taken.Add);
            while (name is null)
            {
                int number = numbers[words[0]] = 1 + (numbers.TryGetValue(words[0], out int latest) ? latest : 1);
                name = taken.Add($"{words[0]} ({number})") ? $"{words[0]} ({number})" : null;
            }

            yield return name;
        }
    }
}
