#!/usr/bin/env bash
# Builds and runs the Nuke build. With no arguments it writes every bundled report; --help lists the targets.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 NUKE_TELEMETRY_OPTOUT=1
if [ -x "$HOME/.dotnet/dotnet" ] && ! command -v dotnet >/dev/null; then
  export PATH="$HOME/.dotnet:$PATH"
fi
if ! (cd "$root" && dotnet --version) >/dev/null 2>&1; then
  echo "error: Ellipform needs the .NET 10 SDK, and none was found. Install it (dotnet-sdk-10.0 in most package managers) and run this again." >&2
  exit 1
fi

log=$(cd "$root" && dotnet build build/_build.csproj --configuration Release --verbosity quiet 2>&1) || { echo "$log" >&2; exit 1; }
exec dotnet "$root/build/bin/Release/_build.dll" "$@" --root "$root" --no-logo
