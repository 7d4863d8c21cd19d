BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $folder = (New-Item "$TestDrive/data" -ItemType Directory).FullName
    Set-Content "$folder/good.xml" "<app>`n<log/>`n<log level='warn'>`n<file/><file/></log></app>"
    Set-Content "$folder/loud.xml" "<app><log level='debug'><file/></log></app>"
    Set-Content "$folder/split.xml" "<app><log level='warn'/><log><file/></log></app>"
}

Describe 'Get-StructureInstance' {
    It 'gives each instance its document, line and location' {
        $found = Get-StructureInstance 'log(@level, file)' $folder
        $found | ForEach-Object { "$($_.Document) $($_.Line) $($_.Vertices[2].Location)" } | Should -Be @(
            'good.xml 3 /app/log[2]/file[1]', 'good.xml 3 /app/log[2]/file[2]', 'loud.xml 1 /app/log[1]/file[1]')
        $found[0].Path | Should -Be (Join-Path $folder 'good.xml')
        (Get-StructureInstance 'log(@level, file)' $folder -Unique).Location | Should -Be '/app/log[2]', '/app/log[1]'
    }

    It 'locates JSON with a pointer' {
        ('{"a/b": [{"c": 1}, {"d": 2}]}' | Get-StructureInstance 'a/b(d)').Location | Should -Be '/a~1b/1'
    }

    It 'gives locations that Select-Xml follows through namespaces, in <_>' -ForEach 'utf8', 'unicode' {
        # As in Group Policy reports, one prefix stands for several namespaces, and two names differ only in case.
        $reports = New-Item "$TestDrive/reports $_" -ItemType Directory
        foreach ($number in 1..3) {
            $extensions = foreach ($kind in 0..$number) {
                "<Extension xmlns:q1='urn:kind$kind' xsi:type='q1:Settings' Type='$kind'>" +
                '<q1:Note/><q1:Policy><q1:Name/><State xmlns=""/></q1:Policy></Extension>'
            }
            "<GPO xmlns='urn:gpo' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'><Name/>$extensions</GPO>" |
                Set-Content "$reports/$number.xml" -Encoding $_
        }
        $found = Get-StructureInstance 'GPO(Extension(@Type, @type, Policy(Name, State)))' $reports |
            Group-Object Document | Select-Object -First 3 | ForEach-Object { $_.Group[-1] }
        $found.Count | Should -Be 3
        foreach ($instance in $found) {
            $xml = [xml]::new()
            $xml.Load($instance.Path)
            (Select-Xml -Xml $xml -XPath $instance.Location).Node.LocalName | Should -Be $instance.Vertices[0].Label
            $instance.Vertices | ForEach-Object { (Select-Xml -Xml $xml -XPath $_.Location).Node.get_LocalName() } |
                Should -Be ($instance.Vertices.Label -replace '^@')
        }
    }

    It 'says what the other documents lack, values too' {
        Get-StructureInstance 'app(log(@level(=warn), file))' $folder -IncludeValue '@level' -Missing |
            ForEach-Object { "$_" } | Should -Be 'loud.xml lacks @level(=warn)', 'split.xml lacks log(@level, file)'
    }

    It 'streams more instances than could ever be listed' {
        $star = "<a>$('<b/>' * 1000)</a>"
        ($star | Get-StructureInstance 'a(b, b, b, b, b, b)' | Select-Object -First 5).Count | Should -Be 5
    }

    It 'never passes data that it could not look in' {
        { Get-StructureInstance 'app' "$TestDrive/none" -Missing 2>$null } | Should -Throw -ErrorId 'NoDocuments,*'
        { Get-StructureInstance 'app' (Get-GraphSummary -Path $folder) -ErrorAction Stop } |
            Should -Throw -ErrorId 'SummaryStandsAlone,*'
    }

    It 'prints a table under the structure' {
        Get-StructureInstance 'log(@level, file)' $folder -Missing | Out-String |
            Should -Match '(?s)Structure: log\(@level, file\).*split\.xml +log\(@level, file\)'
        Get-StructureInstance 'log(file)' $folder | Out-String | Should -Match 'good\.xml +3 /app/log\[2\]'
    }
}
