package gridlock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A one-node Slurm of the test's own, on the loopback address. */
final class Slurm implements AutoCloseable {
  private final Path home;
  private final List<Process> daemons = new ArrayList<>();

  Slurm(Path home) {
    this.home = home;
  }

  static boolean isInstalled() {
    return Stream.of("sbin/slurmctld", "sbin/slurmd", "sbin/munged", "bin/sbatch")
        .allMatch(name -> Files.isExecutable(Path.of("/usr", name)));
  }

  void start() throws Exception {
    Files.write(home.resolve("munge.key"), SecureRandom.getSeed(64));
    Files.setPosixFilePermissions(
        home.resolve("munge.key"),
        java.nio.file.attribute.PosixFilePermissions.fromString("rw-------"));
    Files.writeString(
        home.resolve("slurm.conf"),
        """
        ClusterName=test
        SlurmctldHost=localhost(127.0.0.1)
        CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
        SlurmctldPort=%2$s
        SlurmdPort=%3$s
        SlurmUser=%4$s
        SlurmdUser=%4$s
        AuthType=auth/munge
        AuthInfo=socket=%1$s/munge.socket,cred_expire=5
        StateSaveLocation=%1$s/state
        SlurmdSpoolDir=%1$s/spool
        SlurmctldPidFile=%1$s/slurmctld.pid
        SlurmdPidFile=%1$s/slurmd.pid
        ProctrackType=proctrack/linuxproc
        TaskPlugin=task/none
        MpiDefault=none
        MaxArraySize=8
        MailProg=/bin/true
        SelectType=select/cons_tres
        SelectTypeParameters=CR_CPU
        SchedulerParameters=sched_interval=1,batch_sched_delay=0
        SlurmdParameters=config_overrides
        NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
        PartitionName=all Nodes=localhost Default=YES State=UP
        """
            .formatted(home, freePort(), freePort(), System.getProperty("user.name")));
    daemon(
        "munged",
        "-F",
        "-f",
        "--key-file=" + home + "/munge.key",
        "--socket=" + home + "/munge.socket",
        "--pid-file=" + home + "/munge.pid",
        "--seed-file=" + home + "/munge.seed");
    await("munge's socket", () -> Files.exists(home.resolve("munge.socket")));
    daemon("slurmctld", "-D");
    daemon("slurmd", "-D", "-N", "localhost");
    await("an idle node", () -> run("sinfo -h -o %t").strip().equals("idle"));
  }

  /** Runs a command that talks to this cluster, and returns all that it printed. */
  String run(ProcessBuilder command) throws IOException {
    Process process = here(command).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.onExit().join();
    return said;
  }

  /** For a command as {@link Cli#words} reads it. */
  String run(String line, Object... values) throws IOException {
    return run(new ProcessBuilder(Cli.words(line, values)));
  }

  void await(String what, Callable<Boolean> condition) throws Exception {
    try {
      Cli.await(what, condition);
    } catch (AssertionError e) {
      throw new AssertionError(Files.readString(home.resolve("daemons.log")), e);
    }
  }

  @Override
  public void close() throws IOException {
    if (daemons.size() == 3) {
      run("scancel --partition=all");
    }
    for (Process daemon : daemons.reversed()) {
      daemon.destroy();
      daemon.onExit().completeOnTimeout(daemon, 10, TimeUnit.SECONDS).join().destroyForcibly();
    }
  }

  private void daemon(String name, String... arguments) throws IOException {
    List<String> command =
        Stream.concat(Stream.of("/usr/sbin/" + name), Stream.of(arguments)).toList();
    daemons.add(
        here(new ProcessBuilder(command))
            .redirectOutput(ProcessBuilder.Redirect.appendTo(home.resolve("daemons.log").toFile()))
            .start());
  }

  private ProcessBuilder here(ProcessBuilder builder) {
    builder.environment().put("SLURM_CONF", home.resolve("slurm.conf").toString());
    return builder.redirectErrorStream(true);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
