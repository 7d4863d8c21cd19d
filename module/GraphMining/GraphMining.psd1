@{
    RootModule           = if ($PSEdition -eq 'Core') { 'bin/net8.0/GraphMining.PowerShell.dll' } else { 'bin/net472/GraphMining.PowerShell.dll' }
    RequiredAssemblies   = if ($PSEdition -eq 'Core') { 'bin/net8.0/GraphMining.Core.dll', 'bin/net8.0/QuikGraph.dll' } else { 'bin/net472/GraphMining.Core.dll', 'bin/net472/QuikGraph.dll' }
    ModuleVersion        = '1.0.0'
    GUID                 = '6f0c3f5e-8a41-4d0b-9b57-2c1e7d94a3b6'
    Author               = 'The GraphMining authors'
    Copyright            = 'Copyright (c) 2026 The GraphMining authors. MIT licence.'
    Description          = 'Finds the structure that XML, JSON and OEM files share, and mines labelled graphs with SEuS, Gaston, Subdue and path join.'
    PowerShellVersion    = if ($PSEdition -eq 'Core') { '7.4' } else { '5.1' }
    CompatiblePSEditions = 'Desktop', 'Core'
    FormatsToProcess     = @(
        'Views/Graphs.Format.ps1xml'
        'Views/Structures.Format.ps1xml'
        'Views/Instances.Format.ps1xml'
        'Views/Summaries.Format.ps1xml'
        'Views/Compression.Format.ps1xml'
        'Views/Schemas.Format.ps1xml'
        'Views/Values.Format.ps1xml'
    )
    CmdletsToExport      = @(
        'ConvertTo-DataGraph', 'Export-DataGraph'
        'Get-GraphSummary', 'Export-GraphSummary', 'Import-GraphSummary', 'Merge-GraphSummary'
        'Find-FrequentStructure', 'Measure-StructureSupport', 'Get-StructureInstance'
        'Find-CompressingStructure', 'Compress-DataGraph', 'Expand-DataGraph'
        'Compare-Structure', 'Measure-DescriptionLength'
        'Get-DocumentSchema', 'Export-DocumentSchema', 'Import-DocumentSchema', 'Merge-DocumentSchema'
        'Compare-DocumentSchema', 'Test-DocumentSchema'
        'Get-DocumentValue', 'Compare-Document'
        'Export-Dot', 'Export-Diagram', 'Export-StructureReport'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{ Tags = 'graph', 'mining', 'xml', 'json', 'schema', 'graphviz', 'PSEdition_Desktop', 'PSEdition_Core' }
    }
}
