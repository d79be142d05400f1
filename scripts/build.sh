# Sourced by the launcher in a source tree: sets `lib` to a folder of jars that match the sources.
#
# Each build has a folder of its own, named for its inputs, so that a running job keeps its jars.

. "${BASH_SOURCE[0]%/*}/tornado-sdk.sh"

# Prints the files that the build reads, each ended by a zero byte.
build_inputs() {
  find pom.xml .mvn ./*/pom.xml ./*/src/main -type f -print0 | LC_ALL=C sort -z
}

build_if_stale() {
  local stamp sdk=
  has_tornado_sdk && sdk=-tornado
  stamp=$(cd "$home" && build_inputs | xargs -0 cat | cksum)
  lib=$home/.build/${stamp// /-}$sdk
  # A build with the TornadoVM back end also serves where the SDK is not set.
  [ -d "$lib" ] || [ ! -d "$lib-tornado" ] || lib=$lib-tornado
  [ -d "$lib" ] || build
}

# Builds in a copy, so that neither two launchers nor Maven in the tree get in each other's way.
build() {
  local work
  echo "gridlock: building; the first time takes about a minute" >&2
  mkdir -p "$home/.build"
  work=$(mktemp -d "$home/.build/work.XXXXXX")
  (cd "$home" && tar cf - pom.xml .mvn maven scripts ./*/pom.xml ./*/src/main) | tar xf - -C "$work"
  if ! "$work/maven" -Dquick -Dmaven.test.skip package >"$work/log" 2>&1 </dev/null; then
    grep -E -m 20 '^\[ERROR\]|^gridlock:' "$work/log" >&2 || true
    mv "$work/log" "$home/.build/failed.log"
    rm -rf "$work"
    echo "gridlock: the build failed; see $home/.build/failed.log" >&2
    exit 1
  fi
  cp "$work"/cli/target/gridlock-cli-*.jar "$work/cli/target/lib"
  # Moved under its own name, which fails if another launcher was first and cannot nest in its folder.
  mv "$work/cli/target/lib" "$work/${lib##*/}"
  mv "$work/${lib##*/}" "$home/.build" 2>/dev/null || [ -d "$lib" ]
  rm -rf "$work"
}
