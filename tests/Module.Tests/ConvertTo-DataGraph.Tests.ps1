. $PSScriptRoot/Common.ps1

BeforeAll {
    . $PSScriptRoot/Common.ps1

    function New-File([string] $Name, [string] $Text) {
        $path = Join-Path $TestDrive $Name
        $null = [IO.Directory]::CreateDirectory((Split-Path $path))
        [IO.File]::WriteAllText($path, $Text)
        $path
    }

    filter Get-Label { ($_.ToQuikGraph().Vertices | Sort-Object Id).Label -join ' ' }

    $folder = Split-Path (New-File 'set/a.xml' "<a x='1'>`n<b>text</b>`n</a>")
    $null = New-File 'set/b [1].json' "{`n`"k`": [1, 2]`n}"
    $null = New-File 'set/sub/c.config' '<c/>'
    $both = 'a @x b $ k k'
}

Describe 'ConvertTo-DataGraph' {
    It 'takes a piped line of two slashes for a comment, not for the root folder' {
        '//', '// Settings', '{"k": 1}' | ConvertTo-DataGraph -ErrorAction Stop | Get-Label | Should -BeExactly '$ k'
    }

    It 'makes one graph of <Way>' -ForEach @(
        @{ Way = 'a folder'; Read = { ConvertTo-DataGraph $folder } }
        @{ Way = 'a wildcard'; Read = { ConvertTo-DataGraph "$folder/*.*" } }
        @{ Way = 'paths with brackets'; Read = { ConvertTo-DataGraph "$folder/a.xml", "$folder/b [1].json" } }
        @{ Way = 'literal paths'; Read = { ConvertTo-DataGraph -LiteralPath "$folder/a.xml", "$folder/b [1].json" } }
        @{ Way = 'piped files'; Read = { Get-ChildItem $folder -File | ConvertTo-DataGraph } }
        @{ Way = 'files as an argument'; Read = { ConvertTo-DataGraph (Get-ChildItem $folder -File) } }
        @{ Way = 'piped names'; Read = { (Get-ChildItem $folder -File).FullName | ConvertTo-DataGraph } }
        @{ Way = 'lines'; Read = { Get-ChildItem $folder -File | Get-Content | ConvertTo-DataGraph } }
        @{ Way = 'whole texts'; Read = { Get-ChildItem $folder -File | Get-Content -Raw | ConvertTo-DataGraph } }
        @{ Way = '[xml] and a hashtable'; Read = { [xml]"<a x=''><b/></a>", @{ k = 1, 2 } | ConvertTo-DataGraph } }
        @{ Way = 'a graph'; Read = { ConvertTo-DataGraph -InputObject (ConvertTo-DataGraph $folder) } }
    ) {
        $graph = & $Read
        $graph | Should -BeOfType GraphMining.Graphs.DataGraph
        $graph | Get-Label | Should -BeExactly $both
        $graph.DocumentCount | Should -Be 2
    }

    It 'reads subfolders on request, and each file once' {
        ConvertTo-DataGraph $folder -Recurse | Get-Label | Should -BeExactly "$both c"
        Get-ChildItem $folder -Recurse | ConvertTo-DataGraph | Get-Label | Should -BeExactly "$both c"
    }

    It "resolves paths from the session's location" {
        Push-Location TestDrive:/set
        try { 'a.xml' | ConvertTo-DataGraph sub | Get-Label | Should -BeExactly 'a @x b c' } finally { Pop-Location }
    }

    It 'takes no line of a document for the name of a file' {
        '<a>', "$folder/a.xml", '</a>' | ConvertTo-DataGraph | Get-Label | Should -BeExactly 'a'
    }

    It 'names the file that lines came from' {
        $document = (Get-Content "$folder/a.xml" | ConvertTo-DataGraph).Documents[0]
        $document.Name, $document.Path | Should -Be 'a.xml', (Join-Path $folder 'a.xml')
    }

    It 'reads Select-Xml results and XNode values' {
        Select-Xml -Path "$folder/a.xml" -XPath //b | ConvertTo-DataGraph -IncludeValue b | Get-Label |
            Should -BeExactly 'b =text'
        [Xml.Linq.XElement]::Parse('<p><q/></p>') | ConvertTo-DataGraph | Get-Label | Should -BeExactly 'p q'
    }

    It 'maps objects as their JSON' {
        $server = [pscustomobject]@{ Name = 'web'; Ports = 80, 443; Disk = [ordered]@{ Free = 0.5; Tags = @() } }
        $server | Add-Member ScriptProperty Loud { $this.Name.ToUpper() }
        $server | ConvertTo-DataGraph -IncludeValue * | Get-Label |
            Should -BeExactly ($server | ConvertTo-Json | ConvertTo-DataGraph -IncludeValue * | Get-Label)
    }

    It 'ends on a cyclic object, with a warning' {
        $parent = [pscustomobject]@{ Child = @{} }
        $parent.Child.Parent = $parent
        $parent | ConvertTo-DataGraph -WarningVariable said -WarningAction SilentlyContinue | Get-Label |
            Should -BeExactly '$ Child Parent'
        $said | Should -HaveCount 1
    }

    It 'passes on the options' {
        $xml = '<r xmlns="u"><h id="a" to="a"><n>1</n><x/></h></r>'
        $options = @{ RecordElement = 'h'; IncludeValue = 'n'; ExcludeLabel = 'x' }
        $options += @{ IdAttribute = 'id'; ReferenceAttribute = 'to' }
        $xml | ConvertTo-DataGraph @options -Namespace Qualified | Get-Label | Should -BeExactly '{u}h @id {u}n =1'
        $graph = $xml | ConvertTo-DataGraph @options -IgnoreLabel Vertex, Edge -Undirected -ThrottleLimit 1
        $graph | Get-Label | Should -BeExactly '_ _ _ _'
        $graph.IsDirected, $graph.EdgeCount | Should -Be $false, 4
        '7' | ConvertTo-DataGraph -Format Json | Get-Label | Should -BeExactly '$'
    }

    It 'takes an encoding as <_>' -ForEach 'windows-1251', 1251 {
        [IO.File]::WriteAllBytes("$TestDrive/cyrillic.xml", (0x3C, 0xFF, 0x2F, 0x3E))
        ConvertTo-DataGraph $TestDrive/cyrillic.xml -Encoding $_ | Get-Label | Should -BeExactly "$([char]0x44F)"
    }

    It 'writes one error for each bad input, in order, and reads the rest' {
        $broken = New-File 'broken.xml' "<a>`n</b>"
        $paths = $broken, "$TestDrive/absent.xml", $folder
        $graph = ConvertTo-DataGraph $paths -ErrorVariable errors -ErrorAction SilentlyContinue
        $graph | Get-Label | Should -BeExactly $both
        $errors.FullyQualifiedErrorId -replace ',.*' | Should -Be 'MalformedXml', 'PathNotFound'
        $errors[0].TargetObject, $errors[0].Exception.Line | Should -Be $broken, 2
    }

    It 'passes over a listed file of no format, but refuses one that comes alone' {
        $notes = Get-Item (New-File 'notes.txt' 'prose')
        $null = $notes, (Get-Item "$folder/a.xml") |
            ConvertTo-DataGraph -WarningVariable said -WarningAction SilentlyContinue
        $said | Should -BeLike 'Passed over 1 file*notes.txt.'
        { $notes | ConvertTo-DataGraph -ErrorAction Stop } | Should -Throw -ErrorId 'UnknownFormat,*'
        { 'typo.xml' | ConvertTo-DataGraph -ErrorAction Stop } | Should -Throw "'typo.xml': names no file*"
    }

    It 'refuses <ErrorId>' -ForEach @(
        @{ ErrorId = 'InputMissing'; Call = { ConvertTo-DataGraph } }
        @{ ErrorId = 'TwoDirections'; Call = { ConvertTo-DataGraph $folder -Directed -Undirected } }
        @{ ErrorId = 'ReferenceConflict'; Call = { ConvertTo-DataGraph $folder -NoReference -ReferenceAttribute to } }
    ) {
        $Call | Should -Throw -ErrorId "$ErrorId,*"
    }

    It 'stops on Ctrl+C' {
        $large = New-File 'large.xml' "<a>$('<b/>' * 2000000)</a>"
        Stop-RunningScript "ConvertTo-DataGraph (@('$large') * 5000) -RecordElement none" | Should -Be 'Stopped'
    }
}
