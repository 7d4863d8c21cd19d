BeforeDiscovery {
    . "$PSScriptRoot/Common.ps1"
    $cmdlets = (Get-Module GraphMining).ExportedCmdlets.Keys

    # An example that needs other machines is marked by its use of New-PSSession; the remoting tests run those.
    $examples = Get-Item "$CheckoutRoot/README.md", "$CheckoutRoot/docs/cmdlets/*.md" | ForEach-Object {
        $page = $_.Name
        [regex]::Matches((Get-Content $_ -Raw), '(?s)```powershell\n(.*?)\n```') |
            Where-Object Value -NotMatch 'New-PSSession' |
            ForEach-Object { @{ page = $page; code = $_.Groups[1].Value; firstLine = $_.Groups[1].Value.Split("`n")[0] } }
    }
}
BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'Get-Help' {
    It 'describes <_> and gives an example' -ForEach $cmdlets {
        $help = Get-Help $_ -Full
        $help.Synopsis | Should -Match '^[A-Z].*\.$'
        $help.Description | Should -Not -BeNullOrEmpty
        $help.Examples.Example.Code -join "`n" | Should -Match $_
    }
}

Describe 'The examples in the README and the help' {
    BeforeAll {
        Copy-Item "$CheckoutRoot/examples" $TestDrive -Recurse
        Push-Location $TestDrive
    }
    AfterAll { Pop-Location }

    It 'prints what the README shows' {
        $null = (Get-Content "$CheckoutRoot/README.md" -Raw) -match '(?s)```powershell\n(.*?)\n```\s*```text\n(.*?)\n```'
        (& ([scriptblock]::Create($Matches[1])) | Out-String).Trim() -replace '\r' | Should -BeExactly $Matches[2]
    }

    It '<page>: <firstLine>' -ForEach $examples {
        if ($NoGraphviz -and $code -match '\.(png|pdf)\b|\bdot -') { Set-ItResult -Skipped -Because 'Graphviz is missing' }
        & ([scriptblock]::Create($code)) 2>&1 3>$null | Where-Object { $_ -is [Management.Automation.ErrorRecord] } |
            Should -BeNullOrEmpty
    }
}
