# These tests try every reader parameter with every kind of input, in each cmdlet that takes both.
BeforeDiscovery {
    . "$PSScriptRoot/Common.ps1"
    $settings = @{}, @{ RecordElement = 'host' }, @{ IncludeValue = '@role' }, @{ ExcludeLabel = 'disk' },
        @{ Namespace = 'Qualified' }, @{ IgnoreLabel = 'Edge' }, @{ Undirected = $true }, @{ Directed = $true },
        @{ Format = 'Xml' }, @{ Encoding = 'utf-8' }, @{ NoReference = $true }, @{ ThrottleLimit = 1 },
        @{ IdAttribute = 'id'; ReferenceAttribute = 'uses' }
    $cases = foreach ($cmdlet in 'ConvertTo-DataGraph', 'Get-GraphSummary', 'Find-FrequentStructure', 'Measure-StructureSupport',
        'Get-StructureInstance', 'Find-CompressingStructure', 'Compress-DataGraph', 'Measure-DescriptionLength', 'Get-DocumentSchema') {
        $known = (Get-Command $cmdlet).Parameters.Keys
        $settings | Where-Object { -not ($_.Keys | Where-Object { $_ -notin $known }) } |
            ForEach-Object { @{ cmdlet = $cmdlet; setting = $_; name = "$($_.Keys | Sort-Object)" } }
    }
}

BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $folder = New-Item "$TestDrive/data" -ItemType Directory
    $file = "$folder/net [1].xml"
    Set-Content -LiteralPath $file @'
<net xmlns="urn:example">
  <host id="a" role="web" uses="b"><disk size="1" /><port>80</port></host>
  <host id="b" role="web" uses="c"><disk size="2" /><port>81</port></host>
  <host id="c" role="db" uses="a"><port>82</port></host>
</net>
'@
    [IO.Compression.ZipFile]::CreateFromDirectory($folder, "$TestDrive/data.zip")
    $gzip = [IO.Compression.GZipStream]::new([IO.File]::Create("$TestDrive/data.gz"), [IO.Compression.CompressionMode]::Compress)
    $gzip.Write([IO.File]::ReadAllBytes($file))
    $gzip.Dispose()
    $text = Get-Content -LiteralPath $file -Raw
    $piped = @{
        'a file' = Get-Item -LiteralPath $file; 'a folder' = $folder; 'a path' = $file
        'a zip' = Get-Item "$TestDrive/data.zip"; 'a gzip' = Get-Item "$TestDrive/data.gz"
        'lines' = Get-Content -LiteralPath $file; 'a text' = $text
        '[xml]' = [xml] $text; 'an XNode' = [Xml.Linq.XDocument]::Parse($text)
    }
    $arguments = @{
        'Find-FrequentStructure' = @{ MinimumSupport = 2; MaximumEdges = 3 }
        'Measure-StructureSupport' = @{ Structure = 'host(@id)' }
        'Get-StructureInstance' = @{ Structure = 'host(@id)' }
    }

    function Format-Result($Results) {
        $Results | Select-Object Pattern, Support, Bits, DocumentCount, VertexCount, EdgeCount, IsDirected, Location, { $_.Fields.Path -join ' ' } |
            ConvertTo-Csv | Out-String
    }
}

Describe 'Every kind of input gives the same' {
    It '<cmdlet> <name>' -ForEach $cases {
        $options = $setting + ($arguments[$cmdlet] ?? @{}) + @{ ErrorAction = 'Stop'; WarningAction = 'SilentlyContinue' }
        $expected = Format-Result (& $cmdlet -LiteralPath $file @options)
        if (-not $setting.Count) { $expected | Should -Not -BeNullOrEmpty }
        Format-Result (& $cmdlet -Path "$folder/*.xml" @options) | Should -BeExactly $expected
        foreach ($kind in $piped.Keys) {
            Format-Result ($piped[$kind] | & $cmdlet @options) | Should -BeExactly $expected -Because "$kind was piped in"
        }
    }
}
