# Readies a session to answer questions about its files, on Windows PowerShell 5.1 or PowerShell 7.4 and later. It
# emits 'ready', or the framework whose assemblies it must be sent as -Archive. Nothing is written to disk.
param(
    [string] $Key, [string[]] $Path, [string[]] $LiteralPath, [bool] $Recurse, [hashtable] $Hashes, [byte[]] $Archive
)
$ErrorActionPreference = 'Stop'
$isCore = $PSEdition -eq 'Core'
$framework = if ($isCore) { 'net8.0' } else { 'net472' }
if ($isCore -and [Environment]::Version.Major -lt 8) {
    throw "It has PowerShell $($PSVersionTable.PSVersion), and needs 5.1, or 7.4 or later"
}

$images = [Collections.Generic.List[byte[]]]::new()
if ($Archive) {
    Add-Type -AssemblyName System.IO.Compression
    foreach ($entry in [IO.Compression.ZipArchive]::new([IO.MemoryStream]::new($Archive)).Entries) {
        $image = [IO.MemoryStream]::new()
        $entry.Open().CopyTo($image)
        $images.Add($image.ToArray())
    }
}
else {
    # An installed copy serves only if it is the very same build, since the messages belong to the build.
    $installed = @(Get-Module GraphMining) + @(Get-Module GraphMining -ListAvailable) |
        ForEach-Object { "$($_.ModuleBase)/bin/$framework/GraphMining.Core.dll" } |
        ForEach-Object { Get-Item -LiteralPath $_ -ErrorAction Ignore } |
        Where-Object { (Get-FileHash -LiteralPath $_.FullName).Hash -eq $Hashes[$framework] }
    if (-not $installed) { return $framework }
    foreach ($file in @($installed)[0].Directory.GetFiles('*.dll')) {
        if ($file.Name -ne 'GraphMining.PowerShell.dll') { $images.Add([IO.File]::ReadAllBytes($file.FullName)) }
    }
}

$named = [Collections.Generic.List[string]]::new()
$matched = [Collections.Generic.List[string]]::new()
foreach ($typed in $LiteralPath) {
    $named.Add($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($typed))
}
foreach ($typed in $Path) {
    $isLiteral = $typed -notmatch '[*?]' -and (Test-Path -LiteralPath $typed)
    $found = @(
        if ($isLiteral) { Convert-Path -LiteralPath $typed } else { Convert-Path -Path $typed -ErrorAction Ignore }
    )
    if ($found.Count -gt 1) { $matched.AddRange([string[]] $found) }
    elseif ($found.Count -eq 1) { $named.Add($found[0]) }
    else { $named.Add($typed) }
}

$loadContext = if ($isCore) { [Runtime.Loader.AssemblyLoadContext]::new('GraphMining', $true) }
[Reflection.Assembly[]] $assemblies = foreach ($image in $images) {
    if ($isCore) { $loadContext.LoadFromStream([IO.MemoryStream]::new($image)) }
    else { [Reflection.Assembly]::Load($image) }
}
$core = $assemblies | Where-Object { $_.GetName().Name -eq 'GraphMining.Core' }
if (-not $isCore) {
    $register = $core.GetType('GraphMining.Distribution.ShippedAssemblies').GetMethod('Register')
    $null = $register.Invoke($null, (, $assemblies))
}
$open = $core.GetType('GraphMining.Distribution.PartServer').GetMethod('Open')
$server = $open.Invoke($null, ($named.ToArray(), $matched.ToArray(), $Recurse))
Set-Variable $Key @{ Server = $server; LoadContext = $loadContext } -Scope Global
'ready'
