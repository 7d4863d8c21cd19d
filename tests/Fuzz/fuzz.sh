#!/usr/bin/env bash
# fuzz.sh SECONDS TARGET...: fuzzes each target in turn. docs/testing.md says what it needs.
set -euo pipefail
cd "$(dirname "$0")/../.."
seconds=$1
shift
work=artifacts/fuzz

# SharpFuzz rewrites the core to report its branches, so it gets a copy of the build.
rm -rf "$work/bin"
mkdir -p "$work"
cp -r tests/Fuzz/bin/Release/net10.0 "$work/bin"
sharpfuzz "$work/bin/GraphMining.Core.dll"

# The heap is held to 512 MB, so that runaway memory shows as a fault.
export DOTNET_GCHeapHardLimit=0x20000000 DOTNET_gcConcurrent=0 DOTNET_TieredPGO=0
export AFL_SKIP_BIN_CHECK=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_NO_UI=1 AFL_FAST_CAL=1 AFL_DISABLE_TRIM=1
for target in "$@"; do
    rm -rf "${work:?}/$target"
    mkdir -p "$work/$target/seeds"
    find tests/Fuzz/Samples tests/Core.Tests -name bin -prune -o \
        \( -name "$target.[0-9]" -o -name "$target-v*.json" \) -exec cp {} "$work/$target/seeds" \;
    afl-fuzz -i "$work/$target/seeds" -o "$work/$target" -V "$seconds" -t 5000 -G 4096 -x tests/Fuzz/words.dict \
        -- dotnet "$work/bin/Fuzz.dll" "$target" >"$work/$target/log" || tail "$work/$target/log"
    echo "$target:" $(grep -E '^(run_time|execs_done|edges_found|saved_)' "$work/$target/default/fuzzer_stats")
done
