#!/usr/bin/env bash
# Fetches the pinned PowerShell and hands over to build.ps1, which holds the tasks.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
version=$(cat "$root/tools/pwsh-version")
pwsh=$root/.tools/pwsh/pwsh
export DOTNET_NOLOGO=1 POWERSHELL_UPDATECHECK=Off POWERSHELL_TELEMETRY_OPTOUT=1

if [ ! -d "$root/.tools/pwsh/.store/powershell/$version" ]; then
    rm -rf "$root/.tools/pwsh"
    log=$(dotnet tool install PowerShell --version "$version" --tool-path "$root/.tools/pwsh" 2>&1) ||
        { echo "$log" >&2; exit 1; }
fi

if [ "${1:-}" = pwsh ]; then
    shift
    exec "$pwsh" "$@"
fi
exec "$pwsh" -NoProfile -File "$root/build.ps1" "$@"
