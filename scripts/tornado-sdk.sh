# Sourced by the launchers: decides whether TORNADOVM_HOME holds the one SDK that Gridlock works with.
#
# Another version's flags may stop the JVM at boot, and its compiler has not been checked.

tornado_version=5.2.0-jdk25
tornado_api=${TORNADOVM_HOME:-}/share/java/tornado/tornado-api-$tornado_version.jar

has_tornado_sdk() {
  [ -n "${TORNADOVM_HOME:-}" ] && [ -z "$(tornado_sdk_fault)" ]
}

# Prints what is wrong with TORNADOVM_HOME, if anything.
tornado_sdk_fault() {
  local jar
  if [ ! -f "$tornado_api" ]; then
    for jar in "${tornado_api%/*}"/tornado-api-*.jar; do
      [ -f "$jar" ] || continue
      jar=${jar##*/tornado-api-}
      echo "holds TornadoVM ${jar%.jar}, and Gridlock works only with $tornado_version"
      return
    done
    echo "holds no TornadoVM $tornado_version SDK"
  elif [ ! -f "$TORNADOVM_HOME/tornado-argfile" ] && [ ! -f "$TORNADOVM_HOME/tornado-argfile.template" ]; then
    echo "lacks the SDK's tornado-argfile"
  elif [ -n "${GRIDLOCK_JDK:-}" ] && ! grep -qs '^JAVA_VERSION="25[."-]' "$GRIDLOCK_JDK/release"; then
    echo "holds an SDK for JDK 25, and GRIDLOCK_JDK names a later one"
  fi
}

# Says why an SDK is passed over, to a command that asks for it.
explain_tornado_sdk() {
  local fault
  [ -n "${TORNADOVM_HOME:-}" ] && ! has_tornado_sdk || return 0
  fault="TORNADOVM_HOME ($TORNADOVM_HOME) $(tornado_sdk_fault); see docs/gpu.md"
  case " $* " in
    # The nodes of a cluster may have what its login node lacks.
    *' --help '* | *' -h '* | ' submit '*) ;;
    *' --backend tornado '* | *' --backend=tornado '*)
      echo "gridlock: --backend tornado: $fault" >&2
      exit 2
      ;;
    ' devices '*) echo "warning: $fault" >&2 ;;
  esac
}
