<#
.SYNOPSIS
Checks files with Pester 5 against rules that were learned and reviewed earlier. Copy it, and change the two defaults.

.PARAMETER Path
The files to check, such as those of a pull request. One file is enough.

.PARAMETER Rules
The stored rules. Make them once, delete the lines that you do not mean, and keep the file under version control:
Find-StructureRule ./configs -All | Export-StructureRule configs.rules.json

.EXAMPLE
Invoke-Pester ./Rules.Tests.ps1 -Output Detailed

.EXAMPLE
Invoke-Pester -Container (New-PesterContainer -Path ./Rules.Tests.ps1 -Data @{ Path = './configs' })

Some of these files have faults. Each failure names the file, the line and the rule.
#>
param(
    [string[]] $Path = "$PSScriptRoot/configs/*-01.config",
    [string] $Rules = "$PSScriptRoot/configs.rules.json"
)

BeforeDiscovery { $files = @(Get-ChildItem $Path -File -ErrorAction Stop) }

Describe 'The files' {
    It 'are there' -ForEach @{ Count = $files.Count } { $Count | Should -BeGreaterThan 0 }

    It '<_.Name> obeys the rules' -ForEach $files {
        ($_ | Find-OddDocument -Rule $Rules -ErrorAction Stop) -join "`n" | Should -BeNullOrEmpty
    }
}
