#!/usr/bin/env bash
# Installs conda-forge's build of Node in a folder of its own. Safe to run again.
# Usage: install-node.sh FOLDER VERSION [PLATFORM]   PLATFORM is conda's name, such as win-64.
set -euo pipefail

folder=$1 version=$2 platform=${3:-}

compgen -G "$folder/conda-meta/nodejs-$version-*.json" >/dev/null && exit 0
if ! command -v micromamba >/dev/null; then
  echo "These tests need Node $version, which micromamba installs. Put micromamba on PATH." >&2
  exit 1
fi
micromamba create --quiet --yes --prefix "$folder" ${platform:+--platform "$platform"} \
  --override-channels --channel conda-forge "nodejs==$version"
