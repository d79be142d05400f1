package gridlock.internal.kernels.opencl;

import gridlock.internal.kernels.device.Device;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What Linux's files say of a GPU and its driver. Reading them loads no driver. */
final class GpuHints {
  /** NVIDIA, AMD, WSL and Mali. Others have a render node. The launcher has the same list. */
  private static final List<String> NODES =
      List.of("dev/nvidiactl", "proc/driver/nvidia", "dev/kfd", "dev/dxg", "dev/mali0");

  private static final Pattern CPU_DRIVER = Pattern.compile("pocl|oclgrind|intel64|intel-cpu");

  /** The variables by which drivers and schedulers choose drivers and hide devices. */
  private static final Pattern VARIABLE =
      Pattern.compile("OCL_|OPENCL|VISIBLE|GPU|RUSTICL|ZE_AFFINITY|LD_LIBRARY_PATH");

  private final List<File> nodes = new ArrayList<>();
  private final List<File> drivers = new ArrayList<>();
  private final Map<String, String> environment;

  GpuHints(File root, Map<String, String> environment) {
    this.environment = environment;
    NODES.stream().map(node -> new File(root, node)).filter(File::exists).forEach(nodes::add);
    for (File node : sorted(new File(root, "dev/dri"))) {
      if (node.getName().startsWith("renderD")) {
        nodes.add(node);
      }
    }
    String named = environment.getOrDefault("OCL_ICD_VENDORS", "");
    String folder = environment.getOrDefault("OPENCL_VENDOR_PATH", root + "/etc/OpenCL/vendors");
    File vendors = new File(named.isEmpty() ? folder : named);
    drivers.addAll(named.isEmpty() || vendors.isDirectory() ? sorted(vendors) : List.of(vendors));
    String more = environment.getOrDefault("OCL_ICD_FILENAMES", "");
    if (!more.isEmpty()) {
      drivers.add(new File(more));
    }
  }

  /** False if there is certainly no GPU with a driver. */
  boolean promising() {
    return Boolean.getBoolean(Device.ASSUME_GPU)
        || !System.getProperty("os.name").equals("Linux")
        || (!nodes.isEmpty()
            && drivers.stream().anyMatch(driver -> !CPU_DRIVER.matcher(driver.getName()).find()));
  }

  /** Changes with whatever could change what the drivers find. */
  String fingerprint() {
    Map<String, Object> facts = new TreeMap<>(environment);
    facts.keySet().removeIf(name -> !VARIABLE.matcher(name).find());
    facts.put(Device.ASSUME_GPU, Boolean.getBoolean(Device.ASSUME_GPU));
    nodes.forEach(node -> facts.put(node.getPath(), node.canWrite()));
    drivers.forEach(driver -> facts.put(driver.getPath(), driver.lastModified()));
    return facts.toString();
  }

  private static List<File> sorted(File folder) {
    File[] files = folder.listFiles();
    return files == null ? List.of() : Arrays.stream(files).sorted().toList();
  }
}
