# Sourced by jvm-flags.sh: adds the flags for the JVM's compilers to the array `flags`.

# Vector code is a hundred times slower until C2 has compiled it. So that happens early, by the given
# factor; the thread waits for it; and no caller compiles it a second time.
compile_early() {
  local factor=$1 method
  shift
  for method in "$@"; do
    method=gridlock.internal.kernels.$method
    flags+=("-XX:CompileCommand=CompileThresholdScaling,$method,$factor")
    flags+=("-XX:CompileCommand=BackgroundCompilation,$method,false" "-XX:CompileCommand=dontinline,$method")
  done
}

add_jit_flags() {
  flags+=(
    # Compiling the code that runs once would cost more than it saves.
    -XX:Tier3InvocationThreshold=1500 -XX:Tier3MinInvocationThreshold=500
    -XX:Tier3CompileThreshold=8000 -XX:Tier3BackEdgeThreshold=20000
    -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000
    -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000
    -XX:CompileCommand=quiet
  )
  compile_early 0.002 sharedclock.VectorTrials::run sharedclock.VectorPicks::{round,pickEdges,pickTables,pickCells} vector.VectorThreefry::fill \
    vector.NarrowScorer::{addNodes,addEdges} vector.NarrowSampler::{addIfShort,countEqual} vector.NarrowQueues::{touch,anyLong}
  compile_early 0.02 pairwise.VectorPairwiseRule::run pairwise.SlotWords::pickServers
}
