<#
.SYNOPSIS
Reports the values, entries and files of a folder that have changed since the last run.

.DESCRIPTION
Keeps a copy of the files as baseline.zip in the state folder. The copy holds their passwords too, so only its owner can
read it. If something has changed, the script writes the changes to values-<time>.csv, with secrets masked, and only
then makes tonight's copy the baseline. In the CSV, a text that starts like a formula has ' put before it.

It exits with 0 if nothing changed, 1 if something did, and 2 if it could not tell: a file could not be read, there were
no documents, or the baseline is damaged. Such a run leaves the baseline as it was.

.PARAMETER Include
The names of the files to watch, with wildcards. Give it if the folder also holds large files that are not documents.

.PARAMETER IgnorePath
The paths within a document whose changes do not matter, as Compare-Document takes them.

.PARAMETER KeepBaseline
Leaves an existing baseline as it is, so that a change is reported on every run until you make a run without this.

.EXAMPLE
./Watch-ValueDrift.ps1 -Path ./servers -StateFolder ./drift

.NOTES
Schedule it as the help of Watch-SchemaDrift.ps1 shows. It too prints nothing if nothing changed, and the two scripts
can share a state folder.
#>
param(
    [string] $Path = "$PSScriptRoot/servers",
    [string] $StateFolder = './drift',
    [string[]] $Include = '*',
    [string[]] $IgnorePath,
    [switch] $KeepBaseline
)
$ErrorActionPreference = 'Stop'

# The permissions are set before anything is written, so there is no moment at which others can read the content.
function New-PrivateFile([string] $File) {
    if ($env:OS -ne 'Windows_NT') {
        $options = [IO.FileStreamOptions] @{ Mode = 'CreateNew'; Access = 'ReadWrite' }
        $options.UnixCreateMode = 'UserRead, UserWrite'
        return [IO.FileStream]::new($File, $options)
    }

    $security = [Security.AccessControl.FileSecurity]::new()
    $security.SetAccessRuleProtection($true, $false)
    $owner = [Security.Principal.WindowsIdentity]::GetCurrent().User
    $security.AddAccessRule([Security.AccessControl.FileSystemAccessRule]::new($owner, 'FullControl', 'Allow'))
    $rights = [Security.AccessControl.FileSystemRights] 'Read, Write'
    if ($PSEdition -eq 'Core') { [IO.FileSystemAclExtensions]::Create([IO.FileInfo] $File, 'CreateNew', $rights, 'None', 4096, 'None', $security) }
    else { [IO.FileStream]::new($File, 'CreateNew', $rights, 'None', 4096, 'None', $security) }
}

function Add-File([IO.Compression.ZipArchive] $Archive, [IO.FileInfo] $File, [string] $Name) {
    # A pipe has no length, and opening it would wait for ever. A link that leads nowhere is no file.
    $source = [IO.Stream]::Null
    if ($File.Length -gt 0 -or $File.LinkType) {
        try { $source = $File.Open('Open', 'Read', 'ReadWrite, Delete') }
        catch [IO.FileNotFoundException], [IO.DirectoryNotFoundException] { return }
    }

    $entry = $Archive.CreateEntry($Name).Open()
    try { $source.CopyTo($entry) }
    finally { $entry.Dispose(); $source.Dispose() }
}

function Save-Copy([IO.DirectoryInfo] $Folder, [string] $Target) {
    $state = Split-Path $Target
    $ownNames = '^(baseline\.(json|zip)|tonight\.zip|schema\.svg|(changes|values)-[\d-]+\.csv)$'
    $stream = New-PrivateFile $Target
    try {
        $archive = [IO.Compression.ZipArchive]::new($stream, 'Create', $true)
        foreach ($file in Get-ChildItem -LiteralPath $Folder.FullName -Recurse -File) {
            $isOwn = $file.DirectoryName -eq $state -and $file.Name -match $ownNames
            if (-not $isOwn -and $Include.Where({ $file.Name -like $_ })) {
                $name = $file.FullName.Substring($Folder.FullName.Length).Replace('\', '/').TrimStart('/')
                Add-File $archive $file $name
            }
        }
        $archive.Dispose()
        $stream.Flush($true)
    }
    finally { $stream.Dispose() }
}

# A spreadsheet runs a cell that starts with one of these characters.
function ConvertTo-CsvRow([Parameter(ValueFromPipeline)] [psobject] $Change) {
    process {
        $row = [ordered] @{}
        foreach ($name in 'Document', 'Path', 'Change', 'Before', 'After', 'Line') {
            $row[$name] = "$($Change.$name)" -replace '^(?=\s*[=+\-@]|[\t\r])', "'"
        }
        [pscustomobject] $row
    }
}

$tonight = $null
try {
    Add-Type -AssemblyName System.IO.Compression
    $folder = Get-Item -LiteralPath $Path -Force
    if (-not $folder.PSIsContainer) { throw "$Path is not a folder." }

    $state = [IO.Directory]::CreateDirectory($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath(
            $StateFolder)).FullName
    $baseline, $tonight = (Join-Path $state 'baseline.zip'), (Join-Path $state 'tonight.zip')
    [IO.File]::Delete($tonight)

    # The copy is compared, and not the folder. A file that is edited meanwhile is then reported tomorrow, and not lost.
    Save-Copy $folder $tonight
    $quietly = @{ WarningAction = 'SilentlyContinue'; ErrorAction = 'Continue'; ErrorVariable = 'unread' }
    $anyValue = Get-DocumentValue -LiteralPath $tonight @quietly | Select-Object -First 1
    if ($unread) { throw "$($unread.Count) files of $Path could not be read." }
    if (-not $anyValue) { throw "$Path holds no documents." }

    $isFirstRun = -not (Test-Path -LiteralPath $baseline)
    $ignored = if ($IgnorePath) { @{ IgnorePath = $IgnorePath } } else { @{} }
    $changes = @(if (-not $isFirstRun) {
            Compare-Document (Get-Item -LiteralPath $baseline -Force) -LiteralPath $tonight @ignored @quietly
        })
    if ($unread) { throw "$baseline could not be compared. Delete it to start afresh." }

    if ($changes) {
        $report = Join-Path $state "values-$(Get-Date -Format yyyyMMdd-HHmmss).csv"
        $changes | ConvertTo-CsvRow | Export-Csv -LiteralPath $report -NoTypeInformation -Encoding UTF8 -Append
        $changes | Out-String -Width 160
        "The changes are in $report."
    }

    if ($isFirstRun) { [IO.File]::Move($tonight, $baseline) }
    elseif (-not $KeepBaseline) { [IO.File]::Replace($tonight, $baseline, [NullString]::Value) }
}
catch {
    Write-Error "The baseline was not updated. $_" -ErrorAction Continue
    exit 2
}
finally {
    if ($tonight) { Remove-Item -LiteralPath $tonight -ErrorAction Ignore }
}

exit [int]($changes.Count -gt 0)
