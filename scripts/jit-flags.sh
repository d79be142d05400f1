# Sourced by jvm-flags.sh: adds the flags for the JVM's compilers to the array `flags`.

add_jit_flags() {
  local kernels=gridlock.internal.kernels class
  flags+=(
    # Optimising the code that runs once would cost more than it saves.
    -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000
    -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000
    -XX:CompileCommand=quiet
  )
  # Vector code is a hundred times slower until it is optimised, so do that early, and wait for it.
  for class in 'pairwise.VectorPairwise*' pairwise.SlotWords vector.VectorThreefry 'vector.Narrow*'; do
    flags+=("-XX:CompileCommand=CompileThresholdScaling,$kernels.$class::*,0.02")
    flags+=("-XX:CompileCommand=BackgroundCompilation,$kernels.$class::*,false")
  done
}
