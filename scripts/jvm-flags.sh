# Sourced by the launchers: fills the array `flags` for a command line.

. "${BASH_SOURCE[0]%/*}/jit-flags.sh"
. "${BASH_SOURCE[0]%/*}/tornado-sdk.sh"

# Whether TornadoVM is installed and the command could use it. Its runtime is slow to start.
wants_tornado() {
  local word before=
  has_tornado_sdk || return 1
  case ${1:-} in run | sweep | escape | validate | reproduce | bench | devices | resume) ;; *) return 1 ;; esac
  for word in "$@"; do
    case "$before $word" in
      *' --backend=vector' | *' --backend=scalar' | '--backend vector' | '--backend scalar' | *' --help') return 1 ;;
    esac
    before=$word
  done
}

# The SDK's flags, but for its collector, and with the working directory off the module path.
add_tornado_flags() {
  local file=$TORNADOVM_HOME/tornado-argfile mark='${TORNADOVM_HOME}' line flag
  [ -f "$file.template" ] && file=$file.template
  while IFS= read -r line || [ -n "$line" ]; do
    line=${line%$'\r'}
    line=${line/#--module-path .:/--module-path }
    case $line in
      '' | '#'* | -XX:+Use*GC) continue ;;
      --*' '*) [[ ${line%% *} == *=* ]] || line=${line/ /=} ;;
    esac
    # Not ${line//a/b}: versions of bash differ on what quotes and & mean in b.
    flag=
    while [[ $line == *"$mark"* ]]; do
      flag=$flag${line%%"$mark"*}$TORNADOVM_HOME
      line=${line#*"$mark"}
    done
    flags+=("$flag$line")
  done <"$file"
}

# An OpenCL driver's LLVM replaces the SIGSEGV handler that the JVM relies on, which kills it at
# random. The JDK's libjsig keeps the JVM's handler first. LD_PRELOAD has no way to quote a path.
keep_signal_handlers() {
  local library=$JAVA_HOME/lib/libjsig.so
  if [ -f "$library" ] && [[ $library != *[\ :]* ]]; then
    export LD_PRELOAD=$library${LD_PRELOAD:+:$LD_PRELOAD}
  fi
}

# The JVM refuses to start with two collectors.
names_a_collector() {
  local pattern='-XX:\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC'
  [[ "${GRIDLOCK_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ $pattern ]]
}

choose_flags() {
  flags=(
    # See VectorModule.
    --add-exports=java.base/jdk.internal.module=ALL-UNNAMED
    # The tests run with these bounds checks on.
    -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0
    -Djava.awt.headless=true
    -XX:MaxRAMPercentage=75 -XX:-UsePerfData
    # The JVM logs to standard output, where --json goes.
    -Xlog:disable -Xlog:all=error,cds*=off,aot*=off:stderr
  )
  # The heap grows with the job; stepping allocates nothing, so a plain collector does.
  names_a_collector || flags+=(-Xms32m -Xmn16m -XX:+UseSerialGC -XX:MinHeapFreeRatio=15)
  add_jit_flags
  tornado=
  if wants_tornado "$@"; then
    tornado=yes
    add_tornado_flags
    keep_signal_handlers
  fi
}
