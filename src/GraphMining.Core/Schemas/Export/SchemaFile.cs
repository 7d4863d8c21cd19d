using System.Text;

namespace GraphMining.Schemas;

/// <summary>A file that an export will write. Files are planned first, so that a cmdlet can check every path.</summary>
internal sealed record SchemaFile(string Path, Action<CancellationToken> Write)
{
    public static SchemaFile Text(string path, Action<TextWriter> write) => new(
        path, cancellation => AtomicFile.WriteText(path, text => write(new CancellableWriter(text, cancellation))));

    /// <summary>Checks the token as text passes, which also stops .NET's XML writer.</summary>
    private sealed class CancellableWriter(TextWriter inner, CancellationToken cancellation)
        : TextWriter(inner.FormatProvider)
    {
        public override Encoding Encoding => inner.Encoding;

        private TextWriter Checked
        {
            get
            {
                cancellation.ThrowIfCancellationRequested();
                return inner;
            }
        }

        public override void Write(char value) => Checked.Write(value);

        public override void Write(string? value) => Checked.Write(value);

        public override void Write(char[] buffer, int index, int count) => Checked.Write(buffer, index, count);

        public override void WriteLine() => Checked.WriteLine();

        public override void WriteLine(string? value) => Checked.WriteLine(value);
    }
}
