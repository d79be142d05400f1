# Sourced by the launchers: fills the array `flags` for a command line.

. "${BASH_SOURCE[0]%/*}/jit-flags.sh"
. "${BASH_SOURCE[0]%/*}/tornado-sdk.sh"

# Whether the system shows a GPU. GpuHints has the same list, and looks closer.
may_have_gpu() {
  local node
  [[ $OSTYPE == linux* && ${GRIDLOCK_JAVA_OPTS:-} != *gridlock.assumeGpu* ]] || return 0
  for node in /dev/nvidiactl /proc/driver/nvidia /dev/kfd /dev/dxg /dev/mali0 /dev/dri/renderD*; do
    [ ! -e "$node" ] || return 0
  done
  return 1
}

# Whether the command could load an OpenCL driver. Sets `named` to the back end that it names.
wants_device() {
  local word before= devices=
  named=auto
  for word in "$@"; do
    case "$before $word" in
      *' --help') return 1 ;;
      *' --backend='*) named=${word#*=} ;;
      '--backend '*) named=$word ;;
      *' --device' | *' --device='*) devices=yes ;;
    esac
    before=$word
  done
  case ${1:-}:$named in
    *:vector | *:scalar) return 1 ;;
    # A stored job may name its back end itself.
    bench:* | devices:* | resume:* | extend:*) ;;
    theory:* | graph:* | merge:* | submit:* | resubmit:* | status:* | completion:* | -* | :*) return 1 ;;
    *) [ "$named$devices" != auto ] || may_have_gpu ;;
  esac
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
    # For the OpenCL library.
    --enable-native-access=ALL-UNNAMED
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
  if wants_device "$@"; then
    keep_signal_handlers
    # TornadoVM's flags slow the start.
    if has_tornado_sdk && [ "$named" != opencl ]; then
      tornado=yes
      add_tornado_flags
    fi
  fi
}
