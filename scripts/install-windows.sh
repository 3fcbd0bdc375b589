#!/usr/bin/env bash
# Installs Wine and Node for Windows for the Windows tests, outside the checkout. Safe to run again.
# Usage: install-windows.sh [FOLDER]   Default: $CHAINSCOPE_WINDOWS, or ~/.cache/chainscope/windows.
# Needs Linux on x64, and micromamba. Wine is installed with apt, so that needs Debian.
set -euo pipefail

NODE=20.20.0 # Node 24 does not start under Debian 12's Wine.

folder=${1:-${CHAINSCOPE_WINDOWS:-$HOME/.cache/chainscope/windows}}

if [ "$(uname -sm)" != 'Linux x86_64' ]; then
  echo "The Windows tests run on Linux x86_64 only, and this is $(uname -sm)." >&2
  exit 1
fi

scripts=$(cd "$(dirname "$0")" && pwd)

# Wine cannot hand Node a pipe of Linux's as its output, so that goes to a file.
is_installed() {
  [ -d "$WINEPREFIX" ] &&
    wine node/node.exe -p 'process.platform + process.version' \
      </dev/null >probe.log 2>&1 9>&- &&
    grep -qx "win32v$NODE" probe.log
}

install() {
  rm -rf "$WINEPREFIX"
  # Node refuses anything older than Windows 8.1, and a new prefix may claim to be Windows 7.
  wine winecfg -v win10 </dev/null >probe.log 2>&1 9>&- && is_installed ||
    { cat probe.log >&2; exit 1; }
}

mkdir -p "$folder"
cd "$folder"
if [ ! -e .install-windows.lock ] && [ -n "$(ls -A)" ]; then
  echo "$folder holds other files. Name an empty folder." >&2
  exit 1
fi
exec 9>.install-windows.lock
flock 9

# With those two libraries off, Wine does not offer to download Mono and Gecko.
export WINEPREFIX=$PWD/prefix WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml='
bash "$scripts/install-packages.sh" wine wine64
bash "$scripts/install-node.sh" "$PWD/node" $NODE win-64
is_installed || install
echo "Node $NODE for Windows is in $folder"
