<#
.SYNOPSIS
Names the files that lack something which nearly all the others have, and says what.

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
    Group-Object Document -CaseSensitive |
    Sort-Object Name |
    ForEach-Object {
        [pscustomobject]@{
            Document = $_.Name
            Lacks    = @($_.Group.Lacks | Sort-Object -Unique -CaseSensitive)
        }
    }
