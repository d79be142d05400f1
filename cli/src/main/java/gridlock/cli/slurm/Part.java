package gridlock.cli.slurm;

/** The jobs that a submission has in Slurm, each of which waits for the one before it. */
enum Part {
  PILOTS("pilot job", "pilots.sh", "gridlock-pilots", "pilots.log"),
  ARRAY("job array", "job.sh", "gridlock", "shard-%a.log"),
  MERGE("merge job", "merge.sh", "gridlock-merge", "merge.log");

  /** What messages call it. */
  final String label;

  final String script;
  final String jobName;
  final String log;

  Part(String label, String script, String jobName, String log) {
    this.label = label;
    this.script = script;
    this.jobName = jobName;
    this.log = log;
  }
}
