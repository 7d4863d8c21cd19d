#!/usr/bin/env bash
# Runs the Pester tests, or the named files, in the Windows build of PowerShell under Wine. ./build.sh test-windows
# builds the module and calls this. Wine has drive letters, share modes and attributes, but no ACLs and no WinRM.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
runtime=10.0.12
version=$(cat "$root/tools/pwsh-version")
packages=$root/.tools/packages
results=$root/artifacts/test-results
command -v wine >/dev/null || { echo 'This needs Wine. On Debian, install wine and wine64.' >&2; exit 2; }

# The prefix has a link to the root of the file system, which tools that walk the checkout would follow.
export WINEPREFIX=${XDG_CACHE_HOME:-$HOME/.cache}/graphmining/wine-$version-$runtime
export WINEDEBUG=-all WINEDLLOVERRIDES='mshtml=;winemenubuilder.exe=;appwiz.cpl='
unset DISPLAY PSModulePath
# This ends only the processes of our own prefix.
trap '"$(command -v wineserver64 || command -v wineserver)" -k || true' EXIT

dotnet restore "$root/tools/Pester.proj" --packages "$packages" --verbosity quiet
if [ ! -e "$WINEPREFIX/drive_c/pwsh/pwsh.exe" ]; then
    dotnet restore "$root/tools/WindowsRuntime.proj" --packages "$packages" --property:WindowsRuntimeVersion=$runtime --verbosity quiet
    mkdir -p "$WINEPREFIX"
    # Wine's services would keep a pipe open, so its output never goes to one.
    { wineboot --init && wine winecfg -v win10; } >/dev/null 2>&1 </dev/null
    dotnet=$WINEPREFIX/drive_c/dotnet
    for framework in NETCore WindowsDesktop; do
        from=$packages/microsoft.${framework,,}.app.runtime.win-x64/$runtime/runtimes/win-x64
        mkdir -p "$dotnet/shared/Microsoft.$framework.App/$runtime" "$dotnet/host/fxr/$runtime"
        cp -r "$from/lib/net10.0/." "$from/native/." "$dotnet/shared/Microsoft.$framework.App/$runtime"
    done
    cp "$dotnet/shared/Microsoft.NETCore.App/$runtime/hostfxr.dll" "$dotnet/host/fxr/$runtime"
    cp -r "$root/.tools/pwsh/.store/powershell/$version/powershell/$version/tools/net10.0/any/win" "$WINEPREFIX/drive_c/pwsh"
fi

mkdir -p "$results"
rm -f "$results/windows.json"
files=$(printf "'Z:%s'," "${@:-$root/tests/Module.Tests}")
echo "& 'Z:$root/tools/Invoke-ModuleTest.ps1' -Path ${files%,} -ResultPath 'Z:$results/windows.json' *> 'Z:$results/windows.log'" \
    >"$WINEPREFIX/drive_c/run.ps1"

# Without a terminal, pwsh.exe runs nothing and exits with 0. The runtime dies under Wine if W^X is on.
DOTNET_ROOT='C:\dotnet' DOTNET_EnableWriteXorExecute=0 POWERSHELL_UPDATECHECK=Off POWERSHELL_TELEMETRY_OPTOUT=1 NO_COLOR=1 \
    script --quiet --return --command 'wine C:/pwsh/pwsh.exe -NoProfile -ExecutionPolicy Bypass -File C:/run.ps1' /dev/null \
    >"$results/windows-terminal.log" 2>&1 </dev/null || true

cat "$results/windows.log"
grep -Eq '"Failed": 0\b' "$results/windows.json" && grep -Eq '"Passed": [1-9]' "$results/windows.json"
