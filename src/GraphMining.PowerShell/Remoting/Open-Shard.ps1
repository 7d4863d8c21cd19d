# Runs in the remote session, and prepares it to answer questions about its files. It needs Windows PowerShell 5.1, or
# PowerShell 7.4 or later, and writes nothing to disk. It emits 'ready'. If the machine lacks this build of the core, it
# emits the name of its framework instead, and the caller runs it again with the assemblies in -Archive.
param(
    [string] $Key, [string[]] $Path, [string[]] $LiteralPath, [bool] $Recurse, [hashtable] $Hashes, [string[]] $Unused,
    [byte[]] $Archive, [bool] $IsBrotli
)
$ErrorActionPreference = 'Stop'
$state = $ExecutionContext.SessionState
$version = $PSVersionTable.PSVersion
if ($state.LanguageMode -ne 'FullLanguage') { throw "it is in $($state.LanguageMode) mode, and needs FullLanguage" }
$isCore = $version.Major -gt 5
if ([version] "$($version.Major).$($version.Minor)" -lt $(if ($isCore) { '7.4' } else { '5.1' })) {
    throw "it has PowerShell $version, and needs 5.1, or 7.4 or later"
}
# 461808 is the release number of .NET Framework 4.7.2.
if (-not $isCore -and (Get-ItemProperty 'HKLM:\SOFTWARE\Microsoft\NET Framework Setup\NDP\v4\Full').Release -lt 461808) {
    throw 'its Windows PowerShell needs .NET Framework 4.7.2 or later, and Windows Server 2016 comes with less'
}
$framework = if ($isCore) { 'net8.0' } else { 'net472' }

function Read-Archive {
    $packed, $mode = [IO.MemoryStream]::new($Archive), [IO.Compression.CompressionMode]::Decompress
    $reader = if ($IsBrotli) { [IO.BinaryReader]::new([IO.Compression.BrotliStream]::new($packed, $mode)) }
    else { [IO.BinaryReader]::new([IO.Compression.GZipStream]::new($packed, $mode)) }
    while ($length = $reader.ReadInt32()) { , $reader.ReadBytes($length) }
    $reader.Dispose()
}

# An installed copy is used only if it is exactly the same build, because the message format may differ between builds.
function Read-Installed {
    @(Get-Module GraphMining) + @(Get-Module GraphMining -ListAvailable) |
        ForEach-Object { "$($_.ModuleBase)/bin/$framework/GraphMining.Core.dll" } |
        ForEach-Object { Get-Item -LiteralPath $_ -ErrorAction Ignore } |
        Where-Object { (Get-FileHash -LiteralPath $_.FullName -Algorithm SHA256).Hash -eq $Hashes[$framework] } |
        Select-Object -First 1 |
        ForEach-Object { $_.Directory.GetFiles('*.dll') } |
        Where-Object { $_.Name -notin $Unused } |
        ForEach-Object { , [IO.File]::ReadAllBytes($_.FullName) }
}

# A path that does not resolve, such as one on a drive that this machine lacks, is later reported as missing.
function Resolve-Literal([string] $Typed) {
    try { $state.Path.GetUnresolvedProviderPathFromPSPath($Typed) } catch { $Typed }
}

function Resolve-Wildcard([string] $Typed) {
    try {
        if ($Typed -notmatch '[*?]' -and (Test-Path -LiteralPath $Typed)) { Resolve-Literal $Typed }
        else { Convert-Path -Path $Typed -ErrorAction Ignore }
    }
    catch { $Typed }
}

# Windows PowerShell cannot unload an assembly, so later calls use the same one instead of loading another.
$cacheKey = "GraphMining $($Hashes[$framework])"
$loadContext = $null
$core = [AppDomain]::CurrentDomain.GetData($cacheKey)
if (-not $core) {
    $images = @(if ($Archive) { Read-Archive } else { Read-Installed })
    if ($images.Count -eq 0) { return $framework }
    if ($isCore) { $loadContext = [Runtime.Loader.AssemblyLoadContext]::new('GraphMining', $true) }
    [Reflection.Assembly[]] $assemblies = foreach ($image in $images) {
        if ($isCore) { $loadContext.LoadFromStream([IO.MemoryStream]::new([byte[]] $image)) }
        else { [Reflection.Assembly]::Load([byte[]] $image) }
    }
    $core = $assemblies | Where-Object { $_.GetName().Name -eq 'GraphMining.Core' }
    if (-not $isCore) {
        $register = $core.GetType('GraphMining.Distribution.ShippedAssemblies').GetMethod('Register')
        $null = $register.Invoke($null, (, $assemblies))
        [AppDomain]::CurrentDomain.SetData($cacheKey, $core)
    }
}

$named = [Collections.Generic.List[string]]::new()
$matched = [Collections.Generic.List[string]]::new()
foreach ($typed in $LiteralPath) { $named.Add((Resolve-Literal $typed)) }
foreach ($typed in $Path) {
    $found = @(Resolve-Wildcard $typed)
    if ($found.Count -gt 1) { $matched.AddRange([string[]] $found) }
    elseif ($found.Count -eq 1) { $named.Add($found[0]) }
    else { $named.Add($typed) }
}

$open = $core.GetType('GraphMining.Distribution.ShardServer').GetMethod('Open')
$server = $open.Invoke($null, ($named.ToArray(), $matched.ToArray(), $Recurse))
$state.PSVariable.Set("global:$Key", @{ Server = $server; LoadContext = $loadContext })
'ready'
