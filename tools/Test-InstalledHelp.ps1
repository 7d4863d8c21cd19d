# Runs every example in the help of the module that this PowerShell finds, each in an empty folder. The Pester tests need
# PowerShell 7, so this script is how Windows PowerShell 5.1 is tested. It ends at the first error.
$ErrorActionPreference = 'Stop'
Import-Module GraphMining
$scratch = New-Item (Join-Path ([IO.Path]::GetTempPath()) ([guid]::NewGuid())) -ItemType Directory
$count = 0
try {
    foreach ($name in (Get-Module GraphMining).ExportedCmdlets.Keys) {
        # The examples that are left out need other machines or Graphviz.
        foreach ($example in (Get-Help $name).Examples.Example | Where-Object Code -NotMatch 'New-PSSession|\.(png|pdf)\b|\bdot -') {
            Push-Location (New-Item (Join-Path $scratch (++$count)) -ItemType Directory)
            try { $null = & ([scriptblock]::Create($example.Code)) 3>$null | Out-String }
            finally { Pop-Location }
        }
    }
}
finally {
    Remove-Item $scratch -Recurse -Force
}
if ($count -eq 0) { throw 'The module has no help.' }
"$count examples ran in PowerShell $($PSVersionTable.PSVersion)."
