namespace GraphMining.Learning;

/// <summary>
/// The stored form of rules: their keys, and then a rule on each line. People review and edit these files, so a rule
/// needs only its path and kind, and an error names its line.
/// </summary>
internal static class RuleFile
{
    private static readonly StoredFormat Format =
        new("GraphMining.StructureRule", 1, "a file of rules saved by Export-StructureRule") { IsEditable = true };

    private static readonly string[] RuleMembers = [.. RuleJson.Members, "support", "peers", "lift"];

    public static void Save(IReadOnlyList<StructureRule> rules, string path)
    {
        List<RuleKey> keys = RuleKey.SharedBy(rules);
        AtomicFile.Write(path, stream => Format.Write(stream, json =>
        {
            json.Name("keys").Lines(keys, key => json.Name("path").Value(key.Entry).Name("key").Values(key.Leaves));
            json.Name("rules").Lines(rules, rule =>
            {
                RuleJson.WriteMembers(json, rule.Definition);
                json.Name("support").Value(rule.Support).Name("peers").Value(rule.Peers);
                json.Optional("lift", rule.Lift == 1 ? null : ValueFormats.Write(Math.Round(rule.Lift, 3)));
            });
        }));
    }

    public static List<StructureRule> Load(string path) => Format.Load(path, file =>
    {
        file.AllowOnly(["format", "version", "keys", "rules"]);
        Dictionary<string, RuleKey> keyOf = [];
        foreach (StoredValue stored in file["keys"].Items())
        {
            RuleKey key = ReadKey(stored);
            keyOf[key.Entry] = keyOf.ContainsKey(key.Entry) ? throw stored.Fault("is the second key of its path") : key;
        }

        List<RuleKey> keys = [.. keyOf.Values];
        return file["rules"].Items().Select(stored => ReadRule(stored, keys, keyOf)).ToList();
    });

    private static RuleKey ReadKey(StoredValue stored)
    {
        stored.AllowOnly(["path", "key"]);
        Place entry = stored["path"].Place();
        string[] leaves = [.. stored["key"].Items().Select(leaf => leaf.Text())];
        return entry is { KeyCount: 0, Parent: not null } && leaves.Length is 1 or 2 && leaves.All(IsLeaf)
            ? new RuleKey(entry.ToString(), leaves)
            : throw stored.Fault("must have a path with no keys, and one or two leaves at most two levels below it");

        bool IsLeaf(string steps) => entry.Descendant("/" + steps) is { KeyCount: 0 } leaf && leaf != entry
            && (leaf.Parent == entry || leaf.Parent!.Parent == entry);
    }

    private static StructureRule ReadRule(StoredValue stored, List<RuleKey> keys, Dictionary<string, RuleKey> keyOf)
    {
        stored.AllowOnly(RuleMembers);
        Rule rule = RuleJson.Read(stored) with { Lift = stored.Optional("lift")?.Real() ?? 1 };
        RequireKeys(rule.Part, stored["path"], keyOf);
        if (rule.Condition is not null)
        {
            RequireKeys(rule.Condition.Place, stored["where"], keyOf);
        }

        long peers = stored.Optional("peers")?.Number() ?? 0;
        long support = stored.Optional("support")?.Number(0, peers) ?? peers;
        return new StructureRule(rule, keys) { Support = support, Peers = peers };
    }

    /// <summary>
    /// A step with another key than the file's would match nothing, and its rule would pass unchecked.
    /// </summary>
    private static void RequireKeys(Place place, StoredValue path, Dictionary<string, RuleKey> keyOf)
    {
        string labels = "";
        foreach (Place step in place.Steps)
        {
            labels += "/" + step.Name[..^step.Key.Length];
            if (step.Key.Length > 0 && !step.IsItem && !(keyOf.TryGetValue(labels, out RuleKey? key)
                && step.Key.StartsWith($"[{key.Leaves[0]}=", StringComparison.Ordinal)))
            {
                throw path.Fault($"uses a key of {labels} that 'keys' does not list");
            }
        }
    }
}
