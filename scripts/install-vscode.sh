#!/usr/bin/env bash
# Installs VS Code (as code-server) for the editor tests, outside the checkout. Safe to run again.
# Usage: install-vscode.sh [FOLDER]   Default: $CHAINSCOPE_VSCODE, or ~/.cache/chainscope/vscode.
# Needs Linux on x64, and micromamba. Missing system packages are installed with apt, so those need Debian.
set -euo pipefail

CODE_SERVER=4.139.1
NODE=24.16.0 # code-server refuses any other major version, so it gets a Node of its own.

folder=${1:-${CHAINSCOPE_VSCODE:-$HOME/.cache/chainscope/vscode}}

if [ "$(uname -sm)" != 'Linux x86_64' ]; then
  echo "The editor tests run on Linux x86_64 only, and this is $(uname -sm)." >&2
  exit 1
fi

scripts=$(cd "$(dirname "$0")" && pwd)
require_packages() { bash "$scripts/install-packages.sh" "$@"; }

# npm can skip an install script and still succeed, so the proof is loading what was built.
is_installed() {
  [ "$(node -p "require('code-server/package.json').version" 2>/dev/null)" = $CODE_SERVER ] && (
    cd node_modules/code-server/lib/vscode &&
      test -f extensions/node_modules/typescript/lib/tsserver.js &&
      "$own_node/bin/node" --input-type=commonjs -e \
        '["node-pty", "@vscode/spdlog", "@vscode/sqlite3", "@parcel/watcher"].forEach(require)'
  ) 2>/dev/null
}

install() {
  require_packages g++ make python3 pkg-config libkrb5-dev
  rm -rf node_modules package-lock.json
  echo '{"private":true}' >package.json
  npm install --save-exact --ignore-scripts --no-audit --no-fund --loglevel=error code-server@$CODE_SERVER

  echo "Building VS Code's native modules, for about a minute. Log: $PWD/build.log"
  (
    cd node_modules/code-server
    # Built from source against that Node's headers, so nothing comes from outside the registry.
    export PATH=$own_node/bin:$PATH npm_config_nodedir=$own_node npm_config_build_from_source=kerberos
    export CPATH=$own_node/include # libuv's headers are beside Node's, not among them.
    # Unoptimised, the build takes less than half as long.
    export JOBS=max CFLAGS='-O0 -w' CXXFLAGS='-O0 -w' npm_config_audit=false npm_config_fund=false
    npm run postinstall --foreground-scripts
  ) >build.log 2>&1 && is_installed || { tail -n 40 build.log >&2; exit 1; }
}

mkdir -p "$folder"
cd "$folder"
own_node=$(pwd -P)/node
if [ ! -e .install-vscode.lock ] && [ -n "$(ls -A)" ]; then
  echo "$folder holds other files. Name an empty folder." >&2
  exit 1
fi
exec 9>.install-vscode.lock
flock 9

[ -n "${CHROMIUM:-}" ] || command -v chromium >/dev/null || require_packages chromium
bash "$scripts/install-node.sh" "$own_node" $NODE
is_installed || install
echo "code-server $CODE_SERVER is in $folder"
