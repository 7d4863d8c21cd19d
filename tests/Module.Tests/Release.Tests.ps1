# Release-1.0.0 holds what that release shipped or wrote: its example scripts, the examples of its README and help with a
# trace of their output, and a summary and a schema of examples/servers. Never update these files.
BeforeDiscovery { $examples = Get-Content "$PSScriptRoot/Release-1.0.0/examples.json" -Raw | ConvertFrom-Json -AsHashtable }
BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $release = "$PSScriptRoot/Release-1.0.0"
    Copy-Item "$CheckoutRoot/examples" $TestDrive -Recurse
    Push-Location $TestDrive
}
AfterAll { Pop-Location }

Describe 'What was written for release 1.0.0' {
    It 'gives the same output: <firstLine>' -ForEach $examples {
        $ErrorActionPreference = 'Stop'
        $now = & "$release/Get-OutputTrace.ps1" $code
        $trace | Where-Object { $_ -cnotin $now } | Should -BeNullOrEmpty
    }

    It 'mines a stored summary as it mines the files' {
        $expected = Find-FrequentStructure 80% ./examples/servers
        $expected | Should -HaveCount 3
        (Import-GraphSummary "$release/summary.json" | Find-FrequentStructure 80%).Pattern | Should -BeExactly $expected.Pattern
    }

    It 'passes the night on a stored baseline, and fails it after a change' {
        $null = New-Item drift -ItemType Directory
        Copy-Item "$release/schema.json" drift/baseline.json
        Copy-Item examples/servers changed -Recurse
        '<server><new/></server>' | Set-Content changed/new.xml
        foreach ($night in @{ Path = 'examples/servers'; Exit = 0 }, @{ Path = 'changed'; Exit = 1 }) {
            $null = & "$release/Watch-SchemaDrift.ps1" -Path $night.Path -StateFolder drift -KeepBaseline
            $LASTEXITCODE | Should -Be $night.Exit
        }
    }

    It 'runs the other example scripts' {
        (& "$release/Find-OddFile.ps1" -Path examples/servers).Document | Should -Contain 'web-04.xml'
        & "$release/Show-SharedStructure.ps1" -Path examples/servers -Destination shown | Out-String | Should -Match 'Wrote'
    }
}
