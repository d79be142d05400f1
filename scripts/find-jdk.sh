# Sourced by the launchers: points JAVA_HOME at a JDK 25, or stops and says how to get one.

is_jdk_25() {
  [ -x "$1/bin/java" ] && grep -qs '^JAVA_VERSION="25[."-]' "$1/release"
}

find_jdk() {
  local on_path candidate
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
If it is in an unusual place, set JAVA_HOME to it.
TEXT
  exit 1
}
