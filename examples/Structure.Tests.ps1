<#
.SYNOPSIS
Asserts with Pester 5 that every file has the structure that you rely on. Copy it, and change the two defaults.

.EXAMPLE
Invoke-Pester ./Structure.Tests.ps1 -Output Detailed

.NOTES
Find-FrequentStructure prints patterns to start from. A failure names each file and what it lacks.
#>
param(
    [string] $Path = "$PSScriptRoot/servers",
    [string[]] $Patterns = @(
        'server(@name, @environment)'
        'server(network(adapter(@address), dns))'
        'server(logging(@level, file(@path)))'
    )
)

Describe 'The files' {
    BeforeAll {
        $graph = ConvertTo-DataGraph $Path -Recurse -IncludeValue * -ErrorAction SilentlyContinue -ErrorVariable unread
    }

    It 'are there, and can all be read' {
        $unread -join "`n" | Should -BeNullOrEmpty
        $graph.DocumentCount | Should -BeGreaterThan 0
    }

    It 'all have <_>' -ForEach $Patterns {
        (Get-StructureInstance $_ -Graph $graph -Missing) -join "`n" | Should -BeNullOrEmpty
    }
}
