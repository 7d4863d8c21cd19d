@{
    RootModule           = 'GraphMining.psm1'
    ModuleVersion        = '1.1.0'
    GUID                 = '6f0c3f5e-8a41-4d0b-9b57-2c1e7d94a3b6'
    Author               = 'The GraphMining authors'
    CompanyName          = 'The GraphMining authors'
    Copyright            = 'Copyright (c) 2026 The GraphMining authors. MIT licence.'
    Description          = 'Finds what XML, JSON, YAML and OEM files share, which one is wrong, and what changed. Mines labelled graphs with SEuS, Gaston, Subdue and path join.'
    PowerShellVersion    = '5.1'
    CompatiblePSEditions = 'Desktop', 'Core'
    FormatsToProcess     = @(
        'Views/Graphs.Format.ps1xml'
        'Views/Structures.Format.ps1xml'
        'Views/Instances.Format.ps1xml'
        'Views/Summaries.Format.ps1xml'
        'Views/Compression.Format.ps1xml'
        'Views/Schemas.Format.ps1xml'
        'Views/Values.Format.ps1xml'
        'Views/Classes.Format.ps1xml'
        'Views/Kinds.Format.ps1xml'
        'Views/Findings.Format.ps1xml'
    )
    CmdletsToExport      = @(
        'ConvertTo-DataGraph', 'Export-DataGraph'
        'Get-GraphSummary', 'Export-GraphSummary', 'Import-GraphSummary', 'Merge-GraphSummary'
        'Find-FrequentStructure', 'Measure-StructureSupport', 'Get-StructureInstance'
        'Find-CompressingStructure', 'Compress-DataGraph', 'Expand-DataGraph'
        'Compare-Structure', 'Measure-DescriptionLength'
        'Get-DocumentSchema', 'Export-DocumentSchema', 'Import-DocumentSchema', 'Merge-DocumentSchema'
        'Compare-DocumentSchema', 'Test-DocumentSchema'
        'Get-DocumentValue', 'Compare-Document', 'Group-Document'
        'Find-OddDocument', 'Find-StructureRule', 'Export-StructureRule', 'Import-StructureRule'
        'Find-DistinctiveStructure', 'Get-StructureMatrix'
        'New-StructureModel', 'Export-StructureModel', 'Import-StructureModel', 'Get-DocumentClass'
        'Export-Dot', 'Export-Diagram', 'Export-StructureReport'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags         = 'configuration', 'drift', 'graph', 'mining', 'xml', 'json', 'yaml', 'schema', 'graphviz',
                'PSEdition_Desktop', 'PSEdition_Core', 'Windows', 'Linux', 'MacOS'
            LicenseUri   = 'https://opensource.org/license/mit'
            ReleaseNotes = 'See CHANGELOG.md in the folder of the module.'
        }
    }
}
