# Runs in a session for the length of one call, on Windows PowerShell 5.1 or PowerShell 7.4 and later. It first says
# which assemblies it needs, if any; then each message that comes in gets one answer. Nothing is written to disk.
param([string[]] $Path, [string[]] $LiteralPath, [bool] $Recurse, [hashtable] $Hashes)

begin {
    $ErrorActionPreference = 'Stop'
    $framework = if ($PSEdition -eq 'Core') { 'net8.0' } else { 'net472' }
    if ($PSEdition -eq 'Core' -and [Environment]::Version.Major -lt 8) {
        throw "It has PowerShell $($PSVersionTable.PSVersion); 5.1, or 7.4 or later, is needed."
    }

    $named = [Collections.Generic.List[string]]::new()
    $matched = [Collections.Generic.List[string]]::new()
    $paths = $ExecutionContext.SessionState.Path
    foreach ($typed in $LiteralPath) { $named.Add($paths.GetUnresolvedProviderPathFromPSPath($typed)) }
    foreach ($typed in $Path) {
        $found = @(if ($typed -notmatch '[*?]' -and (Test-Path -LiteralPath $typed)) { Convert-Path -LiteralPath $typed }
            else { Convert-Path -Path $typed -ErrorAction Ignore })
        if ($found.Count -gt 1) { $matched.AddRange([string[]] $found) }
        elseif ($found.Count -eq 1) { $named.Add($found[0]) }
        else { $named.Add($typed) }
    }

    $loadContext = if ($PSEdition -eq 'Core') { [Runtime.Loader.AssemblyLoadContext]::new('GraphMining', $true) }
    function Open-Server([byte[][]] $Images) {
        [Reflection.Assembly[]] $assemblies = foreach ($image in $Images) {
            if ($loadContext) { $loadContext.LoadFromStream([IO.MemoryStream]::new($image)) } else { [Reflection.Assembly]::Load($image) }
        }
        $core = $assemblies | Where-Object { $_.GetName().Name -eq 'GraphMining.Core' }
        if (-not $loadContext) {
            $null = $core.GetType('GraphMining.Distribution.ShippedAssemblies').GetMethod('Register').Invoke($null, (, $assemblies))
        }
        $core.GetType('GraphMining.Distribution.PartServer').GetMethod('Open').Invoke($null, ($named.ToArray(), $matched.ToArray(), $Recurse))
    }

    # An installed copy serves only if it is the very same build, since the messages belong to the build.
    $installed = @(Get-Module GraphMining) + @(Get-Module GraphMining -ListAvailable) |
        ForEach-Object { Join-Path $_.ModuleBase "bin/$framework" } |
        Where-Object { (Test-Path -LiteralPath "$_/GraphMining.Core.dll") -and (Get-FileHash -LiteralPath "$_/GraphMining.Core.dll").Hash -eq $Hashes[$framework] } |
        Select-Object -First 1
    $server = if ($installed) {
        Open-Server @(Get-ChildItem -LiteralPath $installed -Filter *.dll | Where-Object Name -NE 'GraphMining.PowerShell.dll' |
                ForEach-Object { , [IO.File]::ReadAllBytes($_.FullName) })
    }
    if ($server) { 'ready' } else { $framework }
}

process {
    [byte[]] $message = $_
    if (-not $server) {
        Add-Type -AssemblyName System.IO.Compression
        $server = Open-Server @(foreach ($entry in [IO.Compression.ZipArchive]::new([IO.MemoryStream]::new($message)).Entries) {
                $image = [IO.MemoryStream]::new()
                $entry.Open().CopyTo($image)
                , $image.ToArray()
            })
        return 'ready'
    }

    $stop = [Threading.CancellationTokenSource]::new()
    try {
        # Short waits, since PowerShell can stop a script only between its statements.
        $answer = $server.Invoke($message, $stop.Token)
        while (-not ([IAsyncResult] $answer).AsyncWaitHandle.WaitOne(100)) { }
        , $answer.GetAwaiter().GetResult()
    }
    finally {
        $stop.Cancel()
    }
}

end {
    $server = $null
    if ($loadContext) { $loadContext.Unload() }
}
