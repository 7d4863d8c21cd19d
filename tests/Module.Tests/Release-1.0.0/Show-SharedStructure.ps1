<#
.SYNOPSIS
Prints the structure that a folder of files shares, and draws it.

.EXAMPLE
./Show-SharedStructure.ps1 -Path ./servers -Destination ./pictures
#>
param(
    [string] $Path = "$PSScriptRoot/servers",
    [string] $Destination = '.'
)
$ErrorActionPreference = 'Stop'

$graph = ConvertTo-DataGraph $Path
"Read $graph. At least 80% of them share:"
$common = $graph | Find-FrequentStructure -MinimumSupport 80%
$common | Out-String

$overview = $graph | Find-FrequentStructure
'These structures describe them best:'
$overview | Out-String

$common | Export-Dot "$Destination/common.dot" -Force -PassThru | ForEach-Object { "Wrote $_" }
$overview | Export-Diagram "$Destination/overview.svg" -Force -PassThru | ForEach-Object { "Wrote $_" }
$graph | Export-StructureReport "$Destination/report.html" -Force -PassThru | ForEach-Object { "Wrote $_" }
