# Builds and runs the Nuke build. With no arguments it writes every bundled report; --help lists the targets.
$ErrorActionPreference = 'Stop'
$env:DOTNET_CLI_TELEMETRY_OPTOUT = '1'
$env:DOTNET_NOLOGO = '1'
$env:NUKE_TELEMETRY_OPTOUT = '1'

if (-not (Get-Command dotnet -ErrorAction SilentlyContinue)) {
  [Console]::Error.WriteLine('error: Ellipform needs the .NET 10 SDK, and none was found. Install it (winget install Microsoft.DotNet.SDK.10) and run this again.')
  exit 1
}

Push-Location $PSScriptRoot
try { dotnet build build/_build.csproj --configuration Release --verbosity quiet } finally { Pop-Location }
if ($LASTEXITCODE -ne 0) { exit $LASTEXITCODE }

dotnet (Join-Path $PSScriptRoot 'build/bin/Release/_build.dll') @args --root $PSScriptRoot --no-logo
exit $LASTEXITCODE
