BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'Options that several cmdlets share' {
    It 'reads -Against with the same options as the data' {
        Set-Content "$TestDrive/a.xml" '<a k="1"/>'
        $found = Find-FrequentStructure 1 "$TestDrive/a.xml" -Against "$TestDrive/a.xml" -MaximumAgainstSupport 100% -IncludeValue '@k'
        "$($found.Pattern) $($found.AgainstSupport)" | Should -BeExactly 'a(@k(=1)) 1'
    }

    It 'ends the search for a compressing structure at -Limit' {
        $servers = "$CheckoutRoot/examples/servers"
        (Find-CompressingStructure $servers -Top 1 -Limit 1).EdgeCount | Should -Be 1
        (Find-CompressingStructure $servers -Top 1).EdgeCount | Should -BeGreaterThan 1
    }
}
