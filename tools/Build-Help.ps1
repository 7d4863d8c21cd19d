# Makes the Get-Help file from docs/cmdlets and the cmdlets themselves. A parameter that no page describes is an error.
$ErrorActionPreference = 'Stop'
$pages = "$PSScriptRoot/../docs/cmdlets"
$module = Import-Module "$PSScriptRoot/../module/GraphMining" -PassThru
$common = [Management.Automation.Cmdlet]::CommonParameters

# The pages' examples run in a checkout. In the help they use the copy of the example files that the module carries.
$findExamples = "`$examples = Join-Path (Get-Command Export-Dot).Module.ModuleBase examples"
Remove-Item "$($module.ModuleBase)/examples" -Recurse -Force -ErrorAction Ignore
Copy-Item "$PSScriptRoot/../examples" $module.ModuleBase -Recurse

# The text under each heading of one level, by heading. What stands before the first is under ''.
function Split-Section([string] $Text, [string] $Mark) {
    $parts = [regex]::Split($Text, "(?m)^$Mark (.+)$")
    $sections = [ordered] @{ '' = $parts[0] }
    for ($i = 1; $i -lt $parts.Count; $i += 2) { $sections[$parts[$i].Trim()] = $parts[$i + 1] }
    $sections
}

function ConvertTo-XmlText([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function ConvertTo-Paragraph([string] $Markdown) {
    $plain = $Markdown -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`|\*\*', ''
    -join ($plain -split '\n\s*\n|\n(?=- )' | Where-Object { $_.Trim() } | ForEach-Object {
            "<maml:para>$(ConvertTo-XmlText ($_.Trim() -replace '\s*\n\s*', ' '))</maml:para>"
        })
}

function ConvertTo-Parameter([Management.Automation.CommandParameterInfo] $Parameter, [string] $Description) {
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $choices = if ($type.IsEnum) { -join ([Enum]::GetNames($type) | ForEach-Object { "<command:parameterValue>$_</command:parameterValue>" }) }
    $piped = if ($Parameter.ValueFromPipeline) { 'True (ByValue)' } elseif ($Parameter.ValueFromPipelineByPropertyName) { 'True (ByPropertyName)' } else { 'False' }
    $globs = [bool] ($Parameter.Attributes | Where-Object { $_ -is [SupportsWildcards] })
    @"
<command:parameter required="$("$($Parameter.IsMandatory)".ToLower())" globbing="$("$globs".ToLower())" pipelineInput="$piped"
    position="$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')" aliases="$($Parameter.Aliases -join ', ')">
  <maml:name>$($Parameter.Name)</maml:name>
  <maml:description>$(ConvertTo-Paragraph $Description)</maml:description>
  $(if ($choices) { "<command:parameterValueGroup>$choices</command:parameterValueGroup>" })
  $(if ($type -ne [switch]) { "<command:parameterValue required=`"true`">$(ConvertTo-XmlText $type.Name)</command:parameterValue>" })
  <dev:type><maml:name>$(ConvertTo-XmlText $type.Name)</maml:name></dev:type>
</command:parameter>
"@
}

function ConvertTo-Example([string] $Title, [string] $Text) {
    if ($Text -notmatch '(?s)^(.*?)```powershell\n(.*?)\n```(.*)$') { throw "The example '$Title' has no powershell block." }
    $code, $remarks = $Matches[2], ("$($Matches[1])`n`n$($Matches[3])" -replace '(?s)```.*?```')
    if ($code -match '\./examples') {
        $code = "$findExamples`n" + ($code -replace '(?m)^\./examples', '& ./examples' -replace '\./examples', '$$examples')
    }
    "<command:example><maml:title>$(ConvertTo-XmlText "---- $($Title -replace '`') ----")</maml:title><dev:code>$(ConvertTo-XmlText $code)</dev:code>" +
    "<dev:remarks>$(ConvertTo-Paragraph $remarks)</dev:remarks></command:example>"
}

function ConvertTo-Output([type] $Type) {
    $properties = if ($Type.Namespace -like 'GraphMining*') { "Properties: $($Type.GetProperties().Name -join ', ')." }
    "<command:returnValue><dev:type><maml:name>$($Type.FullName)</maml:name></dev:type>" +
    "<maml:description>$(ConvertTo-Paragraph $properties)</maml:description></command:returnValue>"
}

function ConvertTo-Input([Management.Automation.CommandParameterInfo] $Parameter, [string] $Description) {
    "<command:inputType><dev:type><maml:name>$($Parameter.ParameterType.FullName)</maml:name></dev:type>" +
    "<maml:description>$(ConvertTo-Paragraph "What is piped in goes to -$($Parameter.Name). $($Description.Trim())")</maml:description></command:inputType>"
}

# Links to the cmdlets that a page names or that share its noun, and to the pages of the manual that it refers to.
function ConvertTo-Link([Management.Automation.CmdletInfo] $Cmdlet, [string] $Text) {
    $cmdlets = $module.ExportedCmdlets.Values | Where-Object { $_.Name -ne $Cmdlet.Name -and ($_.Noun -eq $Cmdlet.Noun -or $Text -cmatch "\b$_\b") }
    $manual = [regex]::Matches($Text, '\]\(\.\./([\w/-]+\.md)') | ForEach-Object { "docs/$($_.Groups[1]) in the module's folder" }
    @($cmdlets | ForEach-Object Name) + @($manual | Select-Object -Unique) + 'about_GraphMining' |
        ForEach-Object { "<maml:navigationLink><maml:linkText>$(ConvertTo-XmlText $_)</maml:linkText><maml:uri /></maml:navigationLink>" }
}

function ConvertTo-Command([Management.Automation.CmdletInfo] $Cmdlet) {
    $markdown = Get-Content "$pages/$($Cmdlet.Name).md" -Raw
    $page = Split-Section $markdown '##'
    $isExport = $Cmdlet.Verb -eq 'Export'
    $described = @(Split-Section "$($page['Parameters'])" '###') + @(
        Get-ChildItem "$pages/shared" | Sort-Object { ($_.BaseName -eq 'export') -ne $isExport } |
            ForEach-Object { Split-Section (Get-Content $_ -Raw) '###' })
    $parameters, $inputs = [ordered] @{}, [ordered] @{}
    $syntax = foreach ($set in $Cmdlet.ParameterSets) {
        $own = $set.Parameters | Where-Object Name -NotIn $common | Sort-Object -Stable { $_.Position -ge 0 ? $_.Position : 99 }
        $items = foreach ($parameter in $own) {
            $text = $described | ForEach-Object { $_["-$($parameter.Name)"] } | Where-Object { $_ } | Select-Object -First 1
            if (-not $text) { throw "No page describes $($Cmdlet.Name) -$($parameter.Name)." }
            if ($parameter.ValueFromPipeline) { $inputs[$parameter.Name] = ConvertTo-Input $parameter $text }
            ($parameters[$parameter.Name] = ConvertTo-Parameter $parameter $text)
        }
        "<command:syntaxItem><maml:name>$($Cmdlet.Name)</maml:name>$(-join $items)</command:syntaxItem>"
    }
    $examples = (Split-Section $page['Examples'] '###').GetEnumerator() | Where-Object Key | ForEach-Object { ConvertTo-Example $_.Key $_.Value }
    $outputs = $Cmdlet.OutputType | ForEach-Object { ConvertTo-Output $_.Type }
    @"
<command:command>
  <command:details>
    <command:name>$($Cmdlet.Name)</command:name><command:verb>$($Cmdlet.Verb)</command:verb><command:noun>$($Cmdlet.Noun)</command:noun>
    <maml:description>$(ConvertTo-Paragraph ($page[''] -replace '^# .*'))</maml:description>
  </command:details>
  <maml:description>$(ConvertTo-Paragraph $page['Description'])</maml:description>
  <command:syntax>$(-join $syntax)</command:syntax>
  <command:parameters>$(-join $parameters.Values)</command:parameters>
  <command:inputTypes>$($inputs.Count ? (-join $inputs.Values) : '<command:inputType><dev:type><maml:name>None</maml:name></dev:type></command:inputType>')</command:inputTypes>
  <command:returnValues>$(-join $outputs)</command:returnValues>
  <command:examples>$(-join $examples)</command:examples>
  <command:relatedLinks>$(-join (ConvertTo-Link $Cmdlet $markdown))</command:relatedLinks>
</command:command>
"@
}

$help = [xml] @"
<helpItems schema="maml" xmlns="http://msh" xmlns:maml="http://schemas.microsoft.com/maml/2004/10"
    xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10" xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">
$($module.ExportedCmdlets.Values | ForEach-Object { ConvertTo-Command $_ })
</helpItems>
"@
$help.Save((Join-Path (New-Item "$($module.ModuleBase)/en-US" -ItemType Directory -Force) 'GraphMining.PowerShell.dll-Help.xml'))
