# Runs Pester files against the built module, and writes the totals as JSON to -ResultPath.
param(
    [string[]] $Path = @("$PSScriptRoot/../tests/Module.Tests"),
    [string] $ResultPath
)
$ErrorActionPreference = 'Stop'
$packages = "$PSScriptRoot/../.tools/packages"
$pester = "$packages/pester/5.9.1/tools/Pester.psd1"
if (-not (Test-Path $pester)) {
    dotnet restore "$PSScriptRoot/Pester.proj" --packages $packages --verbosity quiet
}
Import-Module $pester

# The tests expect the preferences of a new session.
$ErrorActionPreference = 'Continue'
$result = Invoke-Pester -Configuration @{ Run = @{ Path = $Path; PassThru = $true }; TestRegistry = @{ Enabled = $false } }
$failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
if ($ResultPath) {
    @{ Passed = $result.PassedCount; Failed = $failed; Skipped = $result.SkippedCount } |
        ConvertTo-Json | Set-Content $ResultPath
}
exit [int]($failed -gt 0)
