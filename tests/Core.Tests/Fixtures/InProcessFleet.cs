using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text;
using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.Tests.Fixtures;

/// <summary>
/// Machines in this process, reached through real messages. Machine <c>m007</c> has its files in a folder of that name.
/// </summary>
internal sealed class InProcessFleet : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _names = [];

    /// <summary>Gives each machine one file, which has the same name on all of them.</summary>
    public InProcessFleet(string file, IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            _names.Add($"m{_names.Count:000}");
            Write(_names[^1], file, text);
        }
    }

    /// <summary>All the files as one machine would read them. It names them as in <c>m007/web.config</c>.</summary>
    public DataInput[] Local => [DataInput.FromFolder(_folder.Path, recurse: true)];

    /// <summary>The text of each question and answer so far.</summary>
    public ConcurrentQueue<string> Messages { get; } = [];

    /// <summary>Gets a machine's name and the text of its answer, and returns the text that arrives.</summary>
    public Func<string, string, string>? Tamper { get; set; }

    public void Dispose() => _folder.Dispose();

    public void Write(string machine, string file, string text) => _folder.Write($"{machine}/{file}", text);

    /// <summary>The machines are given in reverse, since no result may depend on their order.</summary>
    public T? Use<T>(Func<DocumentSource, T> work, ValueOptions? options = null, RunContext? context = null)
        where T : class
    {
        options ??= new ValueOptions();
        var fleet = new Fleet(Enumerable.Reverse(_names).Select(name => Open(name, options)), mayLoseShards: true);
        return FleetDocuments.Use(fleet, options, context ?? RunContext.Default, work);
    }

    private static string Unpack(byte[] message)
    {
        using var reader = new BinaryReader(new GZipStream(new MemoryStream(message), CompressionMode.Decompress));
        return Encoding.UTF8.GetString(reader.ReadBytes(reader.ReadInt32()));
    }

    private static byte[] Pack(string text)
    {
        using var packed = new MemoryStream();
        using (var writer = new BinaryWriter(new GZipStream(packed, CompressionLevel.Fastest)))
        {
            writer.Write(Encoding.UTF8.GetByteCount(text));
            writer.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    private RemoteShard Open(string name, ValueOptions options)
    {
        var server = ShardServer.Open([_folder.PathOf(name)], [], recurse: false);
        return new(name, options.Reading, async (question, cancellation) =>
        {
            byte[] answer = await server(question, cancellation).ConfigureAwait(false);
            string text = Unpack(answer);
            Messages.Enqueue(Unpack(question));
            Messages.Enqueue(text);
            return Tamper is null ? answer : Pack(Tamper(name, text));
        });
    }
}
