# Runs the code in the README and in docs, and writes what it prints into the text blocks that follow it.
param([string] $Name = '*')

. "$PSScriptRoot/../tests/Module.Tests/Pages.ps1"

foreach ($page in Get-Page | Where-Object Name -Like $Name) {
    $folder = Join-Path ([IO.Path]::GetTempPath()) ([guid]::NewGuid())
    try { $blocks = @(Invoke-Page $page $folder) } finally { Remove-Item $folder -Recurse -Force }
    $blocks.Errors | Where-Object { $_ } | ForEach-Object { Write-Warning "$($page.Name): $_" }

    # The last block is replaced first, so that the positions of the others stay true.
    $text = [IO.File]::ReadAllText($page.FullName)
    foreach ($block in $blocks | Where-Object { $_.Shown.Success } | Sort-Object { $_.Shown.Index } -Descending) {
        $text = $text.Remove($block.Shown.Index, $block.Shown.Length).Insert($block.Shown.Index, $block.Printed)
    }
    [IO.File]::WriteAllText($page.FullName, $text)
}
