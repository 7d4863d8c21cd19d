BeforeDiscovery {
    . "$PSScriptRoot/Pages.ps1"
    $pages = Get-Page
}
BeforeAll { . "$PSScriptRoot/Pages.ps1" }

Describe 'The manual' {
    It 'has code in <_.Name> that runs, and prints what the page shows' -ForEach $pages {
        foreach ($block in Invoke-Page $_ "$TestDrive/$([guid]::NewGuid())") {
            $block.Errors -join "`n" | Should -BeNullOrEmpty -Because $block.Code
            if ($block.Shown.Success) { $block.Printed | Should -BeExactly $block.Shown.Value -Because $block.Code }
        }
    }

    It 'gives our cmdlets only parameters that they have, in the code that cannot run here' {
        $commands = Get-Page | ForEach-Object { Get-CodeBlock $_ } | Where-Object { -not $_.CanRun } | ForEach-Object {
            $isCommand = { $args[0] -is [Management.Automation.Language.CommandAst] }
            [scriptblock]::Create($_.Code).Ast.FindAll($isCommand, $true)
        } | Where-Object { $_.GetCommandName() -in (Get-Module GraphMining).ExportedCmdlets.Keys }
        $commands | Should -Not -BeNullOrEmpty
        foreach ($command in $commands) {
            $command.CommandElements.ParameterName | Where-Object { $_ } |
                Should -BeIn (Get-Command $command.GetCommandName()).Parameters.Keys
        }
    }

    It 'links only to files and headings that exist' {
        $files = @(Get-Item "$CheckoutRoot/*.md"; Get-ChildItem "$CheckoutRoot/docs" -Filter *.md -Recurse)
        $broken = foreach ($file in $files) {
            $prose = (Get-Content $file -Raw) -replace '(?s)```.*?```' -replace '`[^`\n]*`'
            foreach ($link in [regex]::Matches($prose, '\]\((?!https?:)([^)#]*)#?([^)]*)\)')) {
                $path, $heading = $link.Groups[1].Value, $link.Groups[2].Value
                $target = if ($path) { Join-Path $file.DirectoryName $path } else { $file.FullName }
                $exists = (Test-Path $target) -and (-not $heading -or $heading -in
                    (@(Get-Content $target) -match '^#+ ' -replace '^#+ |[^\w -]' -replace ' ', '-'))
                if (-not $exists) { "$($file.Name): $link" }
            }
        }
        $broken -join "`n" | Should -BeNullOrEmpty
    }
}
