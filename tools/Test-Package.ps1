# Installs the packed module outside the checkout, as a user would, and runs the main pipeline on the example files.
$ErrorActionPreference = 'Stop'
$servers = Resolve-Path "$PSScriptRoot/../examples/servers"
$scratch = New-Item (Join-Path ([IO.Path]::GetTempPath()) ([guid]::NewGuid())) -ItemType Directory
try {
    Expand-Archive "$PSScriptRoot/../artifacts/packages/GraphMining.*.zip" "$scratch/Modules"
    # The module runs in a process of its own, because a loaded assembly cannot be deleted on Windows.
    $clusters = & "$PSScriptRoot/../.tools/pwsh/pwsh" -NoProfile -WorkingDirectory $scratch -args "$servers" -Command {
        $ErrorActionPreference = 'Stop'
        $env:PSModulePath = "$PWD/Modules$([IO.Path]::PathSeparator)$env:PSModulePath"
        Get-ChildItem $args[0] | ConvertTo-DataGraph | Get-GraphSummary |
            Find-FrequentStructure -MinimumSupport 80% | Measure-StructureSupport | Export-Dot common.dot
        if (-not (Get-Module GraphMining).ModuleBase.StartsWith("$PWD")) { throw 'Another copy of the module was loaded.' }
        if (-not (Get-Help Find-FrequentStructure).Examples) { throw 'The package has no help.' }
        (dot -Tsvg common.dot | Select-String 'class="cluster"').Count
    }
    if ($LASTEXITCODE -or $clusters -ne 3) { throw "The packed module drew '$clusters' structures, not 3." }
    'The packed module runs the main pipeline.'
}
finally {
    Remove-Item $scratch -Recurse -Force
}
