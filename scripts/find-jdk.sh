# Sourced by the launchers: points JAVA_HOME at a JDK 25, or stops and says how to get one.

is_jdk_25() {
  [ -x "$1/bin/java" ] && grep -qs '^JAVA_VERSION="25[."-]' "$1/release"
}

# GRIDLOCK_JDK names a JDK to use in any case, which may be a later one.
use_named_jdk() {
  local version
  version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$GRIDLOCK_JDK/release" 2>/dev/null) || true
  if [ ! -x "$GRIDLOCK_JDK/bin/java" ] || [ "${version:-0}" -lt 25 ]; then
    echo "gridlock: GRIDLOCK_JDK is $GRIDLOCK_JDK, which holds no JDK 25 or later" >&2
    exit 2
  fi
  if [ "$version" != 25 ]; then
    echo "warning: Gridlock is tested on JDK 25, not $version; check it with: gridlock validate --quick" >&2
  fi
  export JAVA_HOME=$GRIDLOCK_JDK
}

find_jdk() {
  local on_path candidate
  if [ -n "${GRIDLOCK_JDK:-}" ]; then
    use_named_jdk
    return
  fi
  on_path=$(command -v java) && on_path=$(readlink -f "$on_path" 2>/dev/null) || on_path=
  for candidate in "${JAVA_HOME:-}" "${on_path%/bin/java}" /usr/lib/jvm/* /usr/java/* /opt/*jdk* \
    /opt/java/* "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    if [ -n "$candidate" ] && is_jdk_25 "$candidate"; then
      export JAVA_HOME=$candidate
      return
    fi
  done
  cat >&2 <<'TEXT'
gridlock: no JDK 25 found. Install one, for instance:
  Debian 13, Ubuntu   sudo apt install openjdk-25-jdk
  macOS               brew install --cask temurin@25
  without root        unpack Temurin 25 from https://adoptium.net
If it is in an unusual place, set JAVA_HOME to it. To try a later JDK, set GRIDLOCK_JDK to that.
TEXT
  exit 1
}
