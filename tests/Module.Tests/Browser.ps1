# Tests that need Node, Chromium and the packages of 'npm ci' dot-source this file after Common.ps1.
$Chromium = $env:CHROMIUM ?? (Get-Command chromium, chromium-browser, google-chrome -ErrorAction Ignore |
        Select-Object -First 1).Source
$NoBrowser = -not ($Chromium -and (Get-Command node -ErrorAction Ignore) -and
    (Test-Path "$CheckoutRoot/node_modules/playwright-core"))

# Runs a script in tests/Browser, and returns the JSON that it prints.
function Invoke-BrowserScript([string] $Name, [string] $Argument) {
    $env:CHROMIUM = $Chromium
    $json = node "$CheckoutRoot/tests/Browser/$Name" $Argument
    if ($LASTEXITCODE) {
        throw "$Name ended with exit code $LASTEXITCODE."
    }
    $json | ConvertFrom-Json -AsHashtable
}
