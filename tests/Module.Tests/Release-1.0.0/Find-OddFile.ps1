<#
.SYNOPSIS
Names the files that lack something which nearly all the others have, with a row for each part that is lacking.

.PARAMETER Share
How many of the files must have a structure for it to count as usual.

.PARAMETER IncludeValue
The elements, attributes (@name) or members whose values count too, and not only their presence.

.EXAMPLE
./Find-OddFile.ps1 -Path ./servers -Share 90% -IncludeValue '@environment'
#>
param(
    [string] $Path = "$PSScriptRoot/servers",
    [string] $Share = '90%',
    [string[]] $IncludeValue = @()
)

ConvertTo-DataGraph $Path -Recurse -IncludeValue $IncludeValue |
    Find-FrequentStructure -MinimumSupport $Share |
    Get-StructureInstance -Missing |
    ForEach-Object {
        foreach ($part in $_.Lacks) { [pscustomobject]@{ Document = $_.Document; Lacks = $part } }
    } |
    Sort-Object Document, Lacks -Unique -CaseSensitive
