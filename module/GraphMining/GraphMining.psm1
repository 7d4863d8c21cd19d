# Loads the build that fits this PowerShell. The manifest cannot choose it, because tools that read or rewrite a manifest
# take plain data only.
$version = [version] "$($PSVersionTable.PSVersion.Major).$($PSVersionTable.PSVersion.Minor)"
if ($version.Major -gt 5) {
    if ($version -lt '7.4') { throw "GraphMining needs PowerShell 7.4 or later, or Windows PowerShell 5.1. This is $version." }
    $cmdlets = Join-Path $PSScriptRoot 'bin/net8.0/GraphMining.PowerShell.dll'
    $loader = [Reflection.Assembly]::LoadFrom($cmdlets).GetType('GraphMining.PowerShell.CoreLoader')
    $null = $loader.GetMethod('Load').Invoke($null, @())
}
else {
    # 461808 is the release number of .NET Framework 4.7.2.
    if ((Get-ItemProperty 'HKLM:\SOFTWARE\Microsoft\NET Framework Setup\NDP\v4\Full').Release -lt 461808) {
        throw 'GraphMining needs .NET Framework 4.7.2 or later in Windows PowerShell, and Windows Server 2016 comes with less. Install .NET Framework 4.8, or use PowerShell 7.'
    }

    # The .NET Framework loads different versions of a signed library side by side.
    $cmdlets = Join-Path $PSScriptRoot 'bin/net472/GraphMining.PowerShell.dll'
    foreach ($name in 'GraphMining.Core', 'QuikGraph') {
        $null = [Reflection.Assembly]::LoadFrom((Join-Path $PSScriptRoot "bin/net472/$name.dll"))
    }
}

Import-Module $cmdlets
