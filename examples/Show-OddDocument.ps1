<#
.SYNOPSIS
Names the odd files in a folder and sorts the files into kinds. It draws both, and writes a report.

.EXAMPLE
./Show-OddDocument.ps1 -Path ./configs -Destination ./pictures
#>
param(
    [string] $Path = "$PSScriptRoot/configs",
    [string] $Destination = '.'
)
$ErrorActionPreference = 'Stop'

$findings = Find-OddDocument $Path
'These files differ from their peers:'
$findings | Out-String

$kinds = Group-Document $Path
'These are the kinds of file, and what sets each apart:'
$kinds | Out-String

$findings | Export-Diagram "$Destination/findings.svg" -Force -PassThru | ForEach-Object { "Wrote $_" }
$kinds | Export-Diagram "$Destination/kinds.svg" -Force -PassThru | ForEach-Object { "Wrote $_" }
Get-Item $Path | Export-StructureReport "$Destination/report.html" -Force -PassThru | ForEach-Object { "Wrote $_" }
