<#
.SYNOPSIS
Compares a folder of XML, JSON or YAML files with how it looked on the last run.

.DESCRIPTION
Keeps baseline.json in the state folder, and draws the files' schema there as schema.svg. If the schema has changed, it
writes the changes to changes-<time>.csv and only then makes the new schema the baseline.

It exits with 0 if nothing changed, 1 if something did, and 2 if it could not tell: a file could not be read, there were
no documents, or the baseline is damaged. Such a run leaves the baseline as it was.

A schema does not hold values. Watch-ValueDrift.ps1 reports changed values, entries and files.

.PARAMETER KeepBaseline
Leaves an existing baseline as it is, so that a change is reported on every run until you make a run without this.

.EXAMPLE
./Watch-SchemaDrift.ps1 -Path ./servers -StateFolder ./drift

.NOTES
To run it every night at two, with the module installed for the account that runs it:

Task Scheduler
  schtasks /Create /TN SchemaDrift /SC DAILY /ST 02:00 /TR "pwsh -NoProfile -File C:\Jobs\Watch-SchemaDrift.ps1 -Path D:\Configs -StateFolder D:\Drift"

cron, which mails what the script prints; if nothing changed, that is at most a warning about the keys of JSON maps
  0 2 * * * pwsh -NoProfile -File /opt/jobs/Watch-SchemaDrift.ps1 -Path /srv/configs -StateFolder /var/lib/drift
#>
param(
    [string] $Path = "$PSScriptRoot/servers",
    [string] $StateFolder = './drift',
    [switch] $KeepBaseline
)
$ErrorActionPreference = 'Stop'

function Test-DanglingLink([IO.FileInfo] $File) {
    try { if ($File.LinkType) { $File.Open('Open', 'Read', 'ReadWrite, Delete').Dispose() } }
    catch { return $_.Exception.InnerException.GetType().Name -like '*NotFoundException' }
    $false
}

try {
    # The state folder may lie among the files, and what the nightly scripts write there is not data.
    $state = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($StateFolder).TrimEnd('/', '\')
    $ownNames = '^(baseline\.(json|zip)|tonight\.zip|schema\.svg|(changes|values)-[\d-]+\.csv)$'
    $files = Get-Item $Path -Force |
        ForEach-Object { if ($_.PSIsContainer) { Get-ChildItem -LiteralPath $_.FullName -Recurse -File } else { $_ } } |
        Where-Object { -not ($_.DirectoryName -eq $state -and $_.Name -match $ownNames) } |
        Where-Object { -not (Test-DanglingLink $_) }

    $schema = $files | Get-DocumentSchema -ErrorAction Continue -ErrorVariable unread
    $count = if ($schema) { $schema.DocumentCount } else { 0 }
    if ($unread -or $count -eq 0) {
        throw "$count documents were read from $Path, with $($unread.Count) errors."
    }

    $baseline = Join-Path $StateFolder 'baseline.json'
    $isFirstRun = -not (Test-Path -LiteralPath $baseline)
    $changes = @(if (-not $isFirstRun) { Compare-DocumentSchema $baseline $schema })
    $schema | Export-Diagram -LiteralPath (Join-Path $StateFolder 'schema.svg') -Force

    if ($changes) {
        $report = Join-Path $StateFolder "changes-$(Get-Date -Format yyyyMMdd-HHmmss).csv"
        $changes | Export-Csv -LiteralPath $report -NoTypeInformation -Encoding UTF8 -Append
        $changes | Out-String -Width 160
        "The changes are in $report."
    }

    if ($isFirstRun -or -not $KeepBaseline) {
        $schema | Export-DocumentSchema -LiteralPath $baseline
    }
}
catch {
    Write-Error "The baseline was not updated. $_" -ErrorAction Continue
    exit 2
}

exit [int]($changes.Count -gt 0)
