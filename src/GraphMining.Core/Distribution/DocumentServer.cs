using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.Distribution;

/// <summary>
/// The part of a <see cref="ShardServer"/> that answers <see cref="FleetDocuments"/>. It keeps the machine's documents
/// from one question to the next. It has no way to show secrets, whatever it is asked.
/// </summary>
internal sealed class DocumentServer(DataInput[] inputs)
{
    private LocalDocuments? _documents;

    public Action<StableJsonWriter> CountKeys(StoredValue question, RunContext context)
    {
        var options = new ValueOptions
        {
            Reading = question.ReadOptions(),
            NoKey = question["noKey"].Flag(),
            IgnorePath = question["ignorePath"].Texts(),
        };
        LocalDocuments documents = _documents =
            new(inputs, options, context) { HashKey = Convert.FromBase64String(question["hashKey"].Text()) };
        HashSet<ulong> suspects = [.. documents.Set.Aggregate(
            "Finding secrets", () => new HashSet<ulong>(),
            (found, document, _) => AddSuspects(found, document.Tree, documents.KeyCounts)).SelectMany(found => found)];
        return json => json.Name("documents").Value(documents.Count).Write(documents.KeyCounts, Disguise);

        ulong Disguise(ulong hash) =>
            suspects.Contains(hash) ? PassDocument.KeyedHash(documents.HashKey, BitConverter.GetBytes(hash)) : hash;
    }

    public Action<StableJsonWriter> RunPass(StoredValue question, RunContext context)
    {
        LocalDocuments documents = _documents ?? throw question.Fault("asks for a pass before the keys are counted");
        documents.ReportTo(context);
        documents.Range = new(question["machine"].Text(), question["first"].Index(int.MaxValue), documents.Count);
        documents.UseKeys(question.Keys(documents.Top));
        Action<StableJsonWriter> writeResult =
            PassCatalog.Readers[question["pass"].Text()](question["asks"]).Answer(documents);
        return json =>
        {
            writeResult(json.Texts("unmatched", documents.UnmatchedIgnorePaths).Name("result").BeginObject());
            json.End();
        };
    }

    /// <summary>
    /// Key counts hold plain hashes of values that do not look secret. But if the caller then chooses a leaf with the
    /// value "Password" as a key, the rest of that entry becomes secret. This collects the hashes of the values to
    /// which that could happen, so that they are sent only as keyed hashes.
    /// </summary>
    private static void AddSuspects(HashSet<ulong> suspects, DocumentTree tree, KeyCounts counts)
    {
        for (int leaf = 1; leaf < tree.Count; leaf++)
        {
            if (!tree[leaf].HasValue || !SecretNames.SaysSecret(tree.ValueOf(leaf)))
            {
                continue;
            }

            int parent = tree[leaf].Parent;
            foreach (int entry in new[] { parent, tree[parent].Parent }.Where(entry => CouldBeKeyOf(entry, leaf)))
            {
                suspects.UnionWith(Enumerable.Range(entry, tree[entry].End - entry)
                    .Where(node => node != leaf).Select(node => TextHash.Of(tree.ValueOf(node))));
            }
        }

        bool CouldBeKeyOf(int entry, int leaf) => entry >= 0
            && counts.Entries.TryGetValue(tree[entry].Path, out EntryCounts? kind)
            && kind.Leaves.ContainsKey(tree[leaf].Path);
    }
}
