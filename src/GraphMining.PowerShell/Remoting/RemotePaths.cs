namespace GraphMining.PowerShell;

/// <summary>Where a machine's files are, as typed. It travels as arguments, never as script text.</summary>
internal sealed record RemotePaths(string[] Path, string[] LiteralPath, bool Recurse);
