using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>Finds the documents that are wrong, and says why.</summary>
public static class OddDocuments
{
    /// <summary>Returns the findings, the most suspicious first.</summary>
    /// <param name="inputs">The files, folders, archives and objects.</param>
    /// <param name="options">How to read and judge them.</param>
    /// <param name="context">Takes errors, warnings and progress.</param>
    public static IReadOnlyList<Finding> Find(
        IEnumerable<DataInput> inputs, FindingOptions? options = null, RunContext? context = null)
    {
        options ??= new FindingOptions();
        return Find(new LocalDocuments(inputs, options.Values, context ?? RunContext.Default), options);
    }

    internal static List<Finding> Find(DocumentSource documents, FindingOptions options)
    {
        if (options.Rules is not { } rules)
        {
            return new PeerReview(documents, options).Find();
        }

        List<Finding> findings = [.. RuleReview.Find(documents, rules).Take(options.Top ?? int.MaxValue)];
        findings.ForEach(finding => finding.StoredRules = rules);
        return findings;
    }
}
