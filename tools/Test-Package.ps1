# Installs the module in each of its three ways, for a user who does not exist outside a scratch folder, and runs the main
# pipeline from each copy. Run ./build.sh pack first. It needs Linux or macOS, where a variable moves the user's modules.
$ErrorActionPreference = 'Stop'
$root = Resolve-Path "$PSScriptRoot/.."
$pwsh = "$root/.tools/pwsh/pwsh"
$scratch = New-Item (Join-Path ([IO.Path]::GetTempPath()) ([guid]::NewGuid())) -ItemType Directory
$ways = [ordered] @{
    'the zip'            = { Expand-Archive "$root/artifacts/packages/GraphMining.*.zip" "$env:XDG_DATA_HOME/powershell/Modules" }
    'Install-PSResource' = {
        # This command finds the user's modules by HOME alone. The other ways keep the real one, for the SDK's caches.
        env "HOME=$userHome" $pwsh -NoProfile -Command "
            Register-PSResourceRepository Built '$root/artifacts/packages' -Trusted
            Install-PSResource GraphMining -Repository Built -Quiet"
    }
    # The second run replaces the first one's copy.
    'build.sh install'   = { 1..2 | ForEach-Object { & $pwsh -NoProfile -File "$root/build.ps1" install | Out-Null } }
}
try {
    foreach ($way in $ways.Keys) {
        $userHome = Join-Path $scratch $way
        $env:XDG_DATA_HOME = New-Item "$userHome/.local/share" -ItemType Directory
        $env:PSModulePath = $null
        & $ways[$way]
        $clusters = & $pwsh -NoProfile -WorkingDirectory $env:XDG_DATA_HOME -Command {
            $ErrorActionPreference = 'Stop'
            $folder = (Get-Command Export-Dot).Module.ModuleBase
            if (-not $folder.StartsWith("$PWD")) { throw 'Another copy of the module was loaded.' }
            if (-not (Get-Help Find-FrequentStructure).Examples) { throw 'The package has no help.' }
            Get-ChildItem "$folder/examples/servers" | ConvertTo-DataGraph | Get-GraphSummary |
                Find-FrequentStructure -MinimumSupport 80% | Measure-StructureSupport | Export-Dot common.dot
            (dot -Tsvg common.dot | Select-String 'class="cluster"').Count
        }
        if ($LASTEXITCODE -or $clusters -ne 3) { throw "The module from $way drew '$clusters' structures, not 3." }
        "The module from $way runs the main pipeline."
    }
    & $pwsh -NoProfile -File "$PSScriptRoot/Test-InstalledHelp.ps1"
    if ($LASTEXITCODE) { throw 'An example of the installed help failed.' }
}
finally {
    Remove-Item $scratch -Recurse -Force
}
