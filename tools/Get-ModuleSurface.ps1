# Emits a line for each thing that a script can rely on. After adding one, record it:
#   ./build.sh pwsh -File tools/Get-ModuleSurface.ps1 > module/Surface.txt
$module = Import-Module "$PSScriptRoot/../module/GraphMining" -PassThru
$common = [Management.Automation.Cmdlet]::CommonParameters
$types = [Collections.Generic.Queue[type]]::new()

function Get-TypeName([type] $Type) {
    $Type = [Nullable]::GetUnderlyingType($Type) ?? $Type
    if ($Type.IsArray) { return "$(Get-TypeName $Type.GetElementType())[]" }
    if ($Type.IsGenericType) { return "$($Type.Name -replace '`\d')<$(($Type.GenericTypeArguments | ForEach-Object { Get-TypeName $_ }) -join ', ')>" }
    if ($Type.Namespace -like 'GraphMining*') { $types.Enqueue($Type) }
    $Type.Name
}

[string[]] $lines = @(
    foreach ($cmdlet in $module.ExportedCmdlets.Values) {
        $cmdlet.OutputType | ForEach-Object { "$cmdlet emits $(Get-TypeName $_.Type)" }
        foreach ($parameter in $cmdlet.Parameters.Values | Where-Object Name -NotIn $common) {
            $name = "$cmdlet -$($parameter.Name)"
            "$name takes $(Get-TypeName $parameter.ParameterType)"
            $parameter.Aliases | ForEach-Object { "$name is also -$_" }
            foreach ($set in $parameter.ParameterSets.Values) {
                if ($set.Position -ge 0) { "$name has position $($set.Position)" }
                if ($set.ValueFromPipeline -or $set.ValueFromPipelineByPropertyName) { "$name can be piped" }
            }
        }
    }

    $seen = [Collections.Generic.HashSet[type]]::new()
    while ($types.Count) {
        $type = $types.Dequeue()
        if (-not $seen.Add($type)) { continue }
        if ($type.IsEnum) { [Enum]::GetNames($type) | ForEach-Object { "$($type.Name) can be $_" } }
        else { $type.GetProperties('Public, Instance') | ForEach-Object { "$($type.Name).$($_.Name) is $(Get-TypeName $_.PropertyType)" } }
    }
)
[Collections.Generic.SortedSet[string]]::new($lines, [StringComparer]::Ordinal)
