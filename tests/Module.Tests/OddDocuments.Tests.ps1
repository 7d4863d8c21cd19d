BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $fleet = (New-Item -ItemType Directory "$TestDrive/fleet").FullName
    foreach ($i in 10..39) {
        $timeout = if ($i -eq 17) { 300 } else { 30 }
        $log = if ($i -eq 21) { 'loging' } else { 'logging' }
        Set-Content "$fleet/web$i.xml" @"
<site host="web$i">
  <settings><add key="Timeout" value="$timeout"/><add key="Password" value="hunter2"/></settings>
  <$log level="warn"/>
</site>
"@
    }
    $rules = "$TestDrive/rules.json"
    Find-StructureRule $fleet | Export-StructureRule $rules
}

Describe 'Find-OddDocument' {
    It 'prints the file and line, and then a sentence' {
        (Find-OddDocument $fleet | Out-String -Width 200).Trim() -split '\r?\n' | ForEach-Object TrimEnd | Should -Be @(
            'web21.xml, line 3'
            '  /site/loging looks like a misspelling of logging, which the other 29 have.'
            ''
            'web17.xml, line 2'
            "  /site/settings/add[@key='Timeout']/@value is 300. The other 29 have 30."
        )
    }

    It 'takes <version> for a version: <isVersion>' -ForEach @(
        @{ version = '2.1.0-beta.1'; isVersion = $true }, @{ version = '1.17.1+3cf93c5'; isVersion = $true }
        @{ version = '1.2.3-'; isVersion = $false }, @{ version = '10.0.0.1-10.0.0.9'; isVersion = $false }
    ) {
        $packages = @(1..30 | ForEach-Object { "1.$_.0" }) + $version | ForEach-Object { @{ version = $_ } }
        @($packages | Find-OddDocument -All | Where-Object Kind -EQ Type).Count | Should -Be ([int] -not $isVersion)
    }

    It 'takes -Top and -IgnorePath' {
        (Find-OddDocument $fleet -Top 1).Document | Should -Be 'web21.xml'
        (Find-OddDocument $fleet -IgnorePath 'log*').Document | Should -Be 'web17.xml'
    }

    It 'checks one file against a file of rules, or against rules' {
        Find-OddDocument "$fleet/web10.xml" -Rule $rules | Should -BeNullOrEmpty
        (Find-OddDocument "$fleet/web17.xml" -Rule $rules).Message | Should -BeLike '* is 300. The rule expects 30.'
        (Get-Item "$fleet/web21.xml" | Find-OddDocument -Rule (Import-StructureRule $rules)).Kind | Should -Be Misspelt
    }

    It 'never passes a file because the rules are missing' {
        Set-Content "$TestDrive/none.json" '{"format":"GraphMining.StructureRule","version":1,"keys":[],"rules":[]}'
        { Find-OddDocument $fleet -Rule @() } | Should -Throw
        { Find-OddDocument $fleet -Rule "$TestDrive/absent.json" } | Should -Throw -ErrorId 'PathNotFound,*'
        { Find-OddDocument $fleet -Rule "$TestDrive/absent*.json" } | Should -Throw
        { Find-OddDocument $fleet -Rule "$TestDrive/none.json" } | Should -Throw -ErrorId 'NoRules,*'
        { Find-OddDocument $fleet -Rule 5 } | Should -Throw -ErrorId 'NotARule,*'
    }
}

Describe 'Find-StructureRule' {
    It 'names the exceptions, and takes shares' {
        $rule = Find-StructureRule $fleet | Where-Object Path -Like '*Timeout*value'
        $rule.Support, $rule.Peers, $rule.Exceptions[0] | Should -Be 29, 30, 'web17.xml'
        $rule | Out-String | Should -Match '29 of 30 /site/settings'
        Find-StructureRule $fleet -MinimumConfidence 100% -MinimumSupport 50% | ForEach-Object Confidence |
            Sort-Object -Unique | Should -Be 1
        { Find-StructureRule $fleet -MinimumConfidence 90 } | Should -Throw -ErrorId 'InvalidConfidence,*'
    }
}

Describe 'Export-StructureRule' {
    It 'stores what Import-StructureRule reads, and no secret' {
        (Import-StructureRule $rules).Rule | Should -Be (Find-StructureRule $fleet).Rule
        Get-Content $rules -Raw | Should -Not -Match 'hunter'
    }

    It 'leaves the file alone when it gets no rules' {
        $before = Get-Content $rules -Raw
        { @() | Export-StructureRule $rules } | Should -Throw -ErrorId 'NothingToExport,*'
        Get-Content $rules -Raw | Should -Be $before
    }

    It 'writes a file that is not mistaken for data' {
        $messages = Get-DocumentValue $rules 2>&1 3>&1
        "$messages" | Should -BeLike '*saved by Export-StructureRule*'
    }
}

Describe 'The default rules of a small set' {
    It 'require the parts that nearly all files have' {
        $rules = Find-StructureRule "$CheckoutRoot/examples/servers"
        $finding = (Get-Content "$CheckoutRoot/examples/servers/web-01.xml" -Raw) -replace 'network>', 'netwrok>' | Find-OddDocument -Rule $rules
        "$($finding.Kind) $($finding.Path)" | Should -Be 'Misspelt /server/netwrok'
    }
}
