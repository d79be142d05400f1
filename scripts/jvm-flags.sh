# Sourced by the launchers: fills the array `flags` for a command line.

choose_flags() {
  flags=(
    --add-exports=java.base/jdk.internal.module=ALL-UNNAMED
    -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0
    -Djava.awt.headless=true
    -XX:MaxRAMPercentage=75 -Xms32m -Xmn16m -XX:+UseSerialGC -XX:-UsePerfData
    -Xlog:disable -Xlog:all=error:stderr
  )
}
