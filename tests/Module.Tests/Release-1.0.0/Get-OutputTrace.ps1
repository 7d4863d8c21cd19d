# Runs code and describes its output: how many objects, and the plain properties of the first three. Text and paths are
# left out, since wording and folders may change.
param([string] $Code)
$output = @(& ([scriptblock]::Create($Code)) 3>$null | Where-Object { $_ -isnot [string] -and $_.GetType().Namespace -notlike 'Microsoft.PowerShell*' })
"count $($output.Count)"
$output | Select-Object -First 3 | ForEach-Object {
    $properties = if ($_ -is [IO.FileInfo]) { $_.PSObject.Properties['Name'] } elseif ($_ -is [ValueType]) { @{ Name = 'value'; Value = $_ } } else { $_.PSObject.Properties }
    foreach ($property in $properties | Where-Object { $_.Value -is [ValueType] -or ($_.Value -is [string] -and -not $_.Value.Contains("$PWD")) }) {
        "$($property.Name) $($property.Value -is [double] ? [Math]::Round($property.Value, 6) : $property.Value)"
    }
}
