#!/usr/bin/env bash
# Usage: install-packages.sh PACKAGE...   Installs those Debian packages that are missing.
set -euo pipefail

command -v apt-get >/dev/null || { echo "No apt here: taking $* as installed." >&2; exit 0; }
missing=() sudo=()
for package in "$@"; do
  dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0
[ "$(id -u)" = 0 ] || sudo=(sudo)
"${sudo[@]}" apt-get update -qq
"${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
