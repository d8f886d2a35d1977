#!/usr/bin/env bash
# Installs this package beside @tensorflow/tfjs-node in a project of its own, builds the binding against a libtensorflow
# that is already on the machine, and checks that all four models agree with the wasm backend. Pass "speed" to time them too.
set -euo pipefail
cd "$(dirname "$0")/.."
project="$PWD/.native"
mkdir -p "$project"

if [ -z "${LIBTENSORFLOW:-}" ]; then
  LIBTENSORFLOW="$project/libtensorflow"
  if [ ! -d "$LIBTENSORFLOW/lib" ]; then
    command -v micromamba >/dev/null || {
      echo "Set LIBTENSORFLOW to a folder with the include and lib of libtensorflow 2.13, or install micromamba." >&2
      exit 2
    }
    micromamba create --yes --quiet --prefix "$LIBTENSORFLOW" --channel conda-forge 'libtensorflow=2.13.1=cpu*'
  fi
fi

rm -f "$project"/*.tgz
for package in ../core .; do (cd "$package" && pnpm pack --pack-destination "$project" >/dev/null); done
cp native/agreement.js "$project/agreement.mjs"
cd "$project"
echo '{ "private": true }' >package.json
rm -rf package-lock.json node_modules/@esg
# The package's own install script would download a second libtensorflow.
npm install --ignore-scripts --no-audit --no-fund --prefer-offline --loglevel=error ./*.tgz @tensorflow/tfjs-node@4.22.0 node-gyp@10

binding="$project/node_modules/@tensorflow/tfjs-node"
if [ ! -f "$binding/lib/napi-v8/tfjs_binding.node" ]; then
  mkdir -p "$binding/deps" "$binding/lib/napi-v8"
  ln -sfn "$LIBTENSORFLOW/include" "$LIBTENSORFLOW/lib" "$binding/deps/"
  # Node comes with its own headers, so none are downloaded.
  node_folder="$(node -p 'path.resolve(process.execPath, "../..")')"
  (cd "$binding" && "$project/node_modules/.bin/node-gyp" rebuild --loglevel=error --nodedir="$node_folder" \
    --module_name=tfjs_binding --module_path="$binding/lib/napi-v8" --napi_build_version=8)
fi

TF_CPP_MIN_LOG_LEVEL=2 node agreement.mjs "$@"
