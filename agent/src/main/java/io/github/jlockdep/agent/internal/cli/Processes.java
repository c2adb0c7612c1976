package io.github.jlockdep.agent.internal.cli;

import com.sun.tools.attach.VirtualMachine;
import com.sun.tools.attach.VirtualMachineDescriptor;
import io.github.jlockdep.agent.internal.options.UserPaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What can be learnt of a process without touching it. Attaching sends SIGQUIT, which ends any
 * program that is not a JVM, so every doubt has to be settled before.
 */
final class Processes {
  private static final int OLDEST_JAVA = 17;
  private static final long SIGQUIT_BIT = 1 << 2;

  /** Linux keeps fifteen letters of a thread's name. */
  private static final String REPORTER = "jlockdep-report";

  private final Path proc;

  /** Reads Linux's process information from the folder. Elsewhere it relies on the JDK's list. */
  Processes(Path proc) {
    this.proc = proc;
  }

  static Processes ofSystem() throws CommandException {
    if (ModuleLayer.boot().findModule("jdk.attach").isEmpty()) {
      throw new CommandException(
          "this Java runtime lacks the module jdk.attach; run the command with a JDK's java");
    }
    return new Processes(Path.of("/proc"));
  }

  boolean knowsDetails() {
    return Files.exists(proc.resolve("self/status"));
  }

  /** The main class or jar of the JVMs that publish it, without arguments, which may be secret. */
  static Map<Long, String> published() {
    Map<Long, String> names = new TreeMap<>();
    for (VirtualMachineDescriptor jvm : VirtualMachine.list()) {
      names.put(Long.valueOf(jvm.id()), jvm.displayName().replaceFirst("(?s) .*", ""));
    }
    return names;
  }

  /** This user's JVMs, but for this one. */
  Set<Long> jvms() throws IOException {
    Set<Long> pids = new TreeSet<>();
    if (knowsDetails()) {
      String user = userOf("self");
      for (ProcessHandle process : ProcessHandle.allProcesses().toList()) {
        try {
          if (userOf(String.valueOf(process.pid())).equals(user) && jvmOf(process.pid()) != null) {
            pids.add(process.pid());
          }
        } catch (IOException ignored) {
          // It has just ended, or may not be read.
        }
      }
    } else {
      pids.addAll(published().keySet());
    }
    pids.remove(ProcessHandle.current().pid());
    return pids;
  }

  /** Returns only if the process is a JVM that can take the attach signal. */
  void requireAttachable(long pid) throws CommandException {
    if (pid == ProcessHandle.current().pid()) {
      throw noSuch(pid);
    }
    if (!knowsDetails()) {
      if (!published().containsKey(pid)) {
        throw new CommandException(
            "process " + pid + " is not a JVM of this user; 'list' shows those that are");
      }
      return;
    }
    try {
      examine(pid);
    } catch (NoSuchFileException gone) {
      throw noSuch(pid);
    } catch (IOException hidden) {
      throw new CommandException(
          "cannot tell whether process "
              + pid
              + " is a JVM ("
              + hidden
              + "); run the command as its user and group");
    }
  }

  private void examine(long pid) throws CommandException, IOException {
    String id = String.valueOf(pid);
    String state = status(id, "State");
    String process = "process " + pid;
    if (!status(id, "Tgid").equals(id) || state.startsWith("Z")) {
      throw noSuch(pid);
    }
    if (!userOf(id).equals(userOf("self"))) {
      throw new CommandException(
          process
              + " belongs to another user; run the command as that user, as with sudo -u '#"
              + userOf(id)
              + "'");
    }
    if (jvmOf(pid) == null) {
      throw new CommandException(
          process + " (" + status(id, "Name") + ") is not a HotSpot JVM; 'list' shows the JVMs");
    }
    String version = javaVersionOf(pid);
    if (version != null && Integer.parseInt(version.split("\\D", 2)[0]) < OLDEST_JAVA) {
      throw new CommandException(
          process + " runs Java " + version + "; run it on " + OLDEST_JAVA + " or newer");
    }
    if (text(id + "/cmdline").contains("\0-XX:+DisableAttachMechanism\0")) {
      throw attachDisabled(pid);
    }
    if (state.startsWith("T") || state.startsWith("t")) {
      throw new CommandException(
          process + " is stopped and cannot answer; let it go on with kill -CONT " + pid);
    }
    String innerPid = status(id, "NSpid").replaceFirst(".*\\s", "");
    boolean listens =
        Files.exists(rootOf(pid).resolve("tmp/.java_pid" + (innerPid.isEmpty() ? id : innerPid)));
    if (!listens && (Long.parseUnsignedLong(status(id, "SigCgt"), 16) & SIGQUIT_BIT) == 0) {
      throw new CommandException(
          process
              + " does not handle the attach signal; if it has just started, try again, and else"
              + " restart it without -Xrs");
    }
  }

  static CommandException attachDisabled(long pid) {
    return new CommandException(
        "process "
            + pid
            + " has attaching disabled; restart it with -javaagent, or without"
            + " -XX:+DisableAttachMechanism");
  }

  /** Null if the system does not tell. */
  @Nullable Boolean isWatched(long pid) {
    try (Stream<Path> tasks = Files.list(proc.resolve(pid + "/task"))) {
      return tasks.anyMatch(Processes::isReporter);
    } catch (IOException | UncheckedIOException unknown) {
      return null;
    }
  }

  /** As the runtime's {@code release} file has it, or null if there is none. */
  @Nullable String javaVersionOf(long pid) {
    try {
      Path library = jvmOf(pid);
      // Up to Java 8, the library lay two folders deeper than lib/server.
      for (int up = 0; up < 5 && library != null; up++) {
        library = library.getParent();
        Path release = Path.of(rootOf(pid).toString(), library + "/release");
        if (Files.isRegularFile(release)) {
          Matcher version =
              Pattern.compile("(?m)^JAVA_VERSION=\"(\\d{1,3}[^\"]*)\"").matcher(read(release));
          return version.find() ? version.group(1) : null;
        }
      }
      return null;
    } catch (IOException | InvalidPathException unknown) {
      return null;
    }
  }

  /** Where the process's own view of the files begins: a service often has a /tmp of its own. */
  Path rootOf(long pid) {
    return proc.resolve(pid + "/root");
  }

  /** HotSpot's library, if the process runs its code. */
  private @Nullable Path jvmOf(long pid) throws IOException {
    String maps = text(pid + "/maps");
    Matcher library =
        Pattern.compile("(?m)^\\S+ r.x. [^/\n]*(/.*/libjvm\\.so)( \\(deleted\\))?$").matcher(maps);
    return library.find() && !maps.contains("/libj9vm") ? UserPaths.of(library.group(1)) : null;
  }

  /** The effective one, which the JVM compares. */
  private String userOf(String id) throws IOException {
    return status(id, "Uid").replaceFirst("\\d+\\s+(\\d+).*", "$1");
  }

  private String status(String id, String field) throws IOException {
    Matcher line = Pattern.compile("(?m)^" + field + ":\\s*(.*)$").matcher(text(id + "/status"));
    return line.find() ? line.group(1) : "";
  }

  private String text(String file) throws IOException {
    return read(proc.resolve(file));
  }

  private static boolean isReporter(Path task) {
    try {
      return read(task.resolve("comm")).startsWith(REPORTER);
    } catch (IOException ended) {
      return false;
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }

  private static CommandException noSuch(long pid) {
    return new CommandException("there is no process " + pid + "; 'list' shows this user's JVMs");
  }
}
