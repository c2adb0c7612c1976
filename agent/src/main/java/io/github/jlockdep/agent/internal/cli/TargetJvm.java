package io.github.jlockdep.agent.internal.cli;

import io.github.jlockdep.agent.internal.attach.Exchange;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipFile;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The JVM that a command is about, and the way to the agent in it. */
final class TargetJvm {
  private static final long POLL_MILLIS = 20;
  private static final String ERASE_LINE = "\r\033[K";

  @Parameters(index = "0", paramLabel = "PID", description = "The JVM's process id.")
  long pid;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long the JVM may stay silent (default: ${DEFAULT-VALUE}).")
  int timeout = 60;

  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec spec;

  /**
   * Prints the agent's answer. A JVM that is plainly not watched is left alone, unless to attach.
   */
  int ask(String command, Properties request)
      throws CommandException, IOException, InterruptedException {
    Processes processes = requireAttachable();
    CommandSpec running = Objects.requireNonNull(spec);
    PrintWriter out = running.commandLine().getOut();
    if (!command.equals("attach") && Objects.equals(processes.isWatched(pid), false)) {
      if (!command.equals("detach")) {
        throw new CommandException("process " + pid + " is not watched; attach to it first");
      }
      out.println("This JVM is not watched; nothing has changed.");
      return Main.CLEAN;
    }
    print(answerTo(command, request));
    return Main.CLEAN;
  }

  Processes requireAttachable() throws CommandException {
    if (timeout <= 0) {
      throw new CommandException("--timeout takes a number of seconds above 0");
    }
    Processes processes = Processes.ofSystem();
    processes.requireAttachable(pid);
    return processes;
  }

  ThreadDumps dumps() {
    return new ThreadDumps(pid, timeout, this::explain, this::silent);
  }

  /** The agent may be of another build, and the JVM may run anything. */
  void print(String answer) {
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    out.print(Printable.lines(answer).replace("\n", System.lineSeparator()));
  }

  /** Loads the agent, which then carries out the command. */
  String answerTo(String command, Properties request)
      throws CommandException, IOException, InterruptedException {
    Path jar = ownJar();
    try (ZipFile contents = new ZipFile(jar.toFile())) {
      request.setProperty(Exchange.BUILD, Exchange.buildOf(contents));
    }
    request.setProperty(Exchange.COMMAND, command);
    PrintWriter err = Objects.requireNonNull(spec).commandLine().getErr();
    Exchange.Reply reply = exchange(Processes.ofSystem(), jar, request, err);
    if (!reply.done()) {
      throw new CommandException(reply.text());
    }
    return reply.text();
  }

  private Exchange.Reply exchange(
      Processes processes, Path jar, Properties request, PrintWriter err)
      throws CommandException, IOException, InterruptedException {
    Path folder;
    String seenByTarget;
    if (processes.knowsDetails()) {
      Path root = processes.rootOf(pid);
      if (!Files.exists(Path.of(root.toString(), jar.toString()))) {
        throw new CommandException(
            "process " + pid + " cannot see " + jar + "; run the command inside its container");
      }
      // The way through the process ends with it, and the folder would be left behind.
      Path own = Path.of("/tmp");
      Path its = root.resolve("tmp");
      folder = Files.createTempDirectory(Files.isSameFile(own, its) ? own : its, "jlockdep");
      seenByTarget = "/tmp/" + folder.getFileName();
    } else {
      folder = Files.createTempDirectory("jlockdep");
      seenByTarget = folder.toString();
    }
    Exchange exchange = Exchange.begin(folder);
    // Also after Ctrl-C: an attach that finds its request gone undoes itself.
    Runtime.getRuntime().addShutdownHook(new Thread(exchange::withdraw));
    exchange.send(request);
    String command = request.getProperty(Exchange.COMMAND, "");
    CompletableFuture<Void> loading =
        CompletableFuture.runAsync(() -> load(jar, seenByTarget, command));
    boolean terminal = isTerminal();
    try {
      return await(exchange, loading, terminal ? err : new PrintWriter(Writer.nullWriter()));
    } finally {
      if (terminal) {
        err.append(ERASE_LINE).flush();
      }
    }
  }

  /** The commands that people try on a hung JVM first make sure that loading cannot hang too. */
  private void load(Path jar, String exchange, String command) {
    try {
      String obstacle =
          List.of("hangs", "attach", "findings").contains(command) ? dumps().obstacle() : null;
      if (obstacle != null) {
        String hint = command.equals("hangs") ? "" : "; 'hangs " + pid + "' needs no agent";
        throw new CommandException(
            "process " + pid + " cannot load the agent now, as " + obstacle + hint);
      }
    } catch (CommandException | InterruptedException refused) {
      throw new CompletionException(refused);
    }
    ByteBuddyAgent.attach(
        jar.toFile(),
        String.valueOf(pid),
        exchange,
        ByteBuddyAgent.AttachmentProvider.ForModularizedVm.INSTANCE);
  }

  private Exchange.Reply await(
      Exchange exchange, CompletableFuture<Void> loading, PrintWriter meter)
      throws CommandException, IOException, InterruptedException {
    Optional<ProcessHandle> process = ProcessHandle.of(pid);
    String heard = null;
    long heardAt = System.nanoTime();
    while (true) {
      Exchange.Reply reply = exchange.reply();
      if (reply != null) {
        return reply;
      }
      if (process.isEmpty() || !process.get().isAlive()) {
        throw new CommandException("process " + pid + " ended before it answered");
      }
      if (loading.isCompletedExceptionally()) {
        throw explain(loading.handle((none, failure) -> failure).join());
      }
      String progress = exchange.progress();
      if (progress != null && !progress.equals(heard)) {
        heard = progress;
        heardAt = System.nanoTime();
        meter
            .append(ERASE_LINE)
            .append(Printable.of(progress.substring(progress.indexOf('\n') + 1)))
            .flush();
      }
      if (System.nanoTime() - heardAt > TimeUnit.SECONDS.toNanos(timeout)) {
        String stage = heard == null ? "" : ", after " + heard.substring(heard.indexOf('\n') + 1);
        throw silent("for " + timeout + " s" + stage);
      }
      Thread.sleep(POLL_MILLIS);
    }
  }

  /** The attach API tells its failures apart only by their words. */
  private CommandException explain(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof CommandException explained) {
      return explained;
    }
    String message = String.valueOf(cause.getMessage());
    if (message.contains("EnableDynamicAgentLoading")) {
      return new CommandException(
          "process "
              + pid
              + " has dynamic agent loading disabled; restart it with"
              + " -XX:+EnableDynamicAgentLoading, or with -javaagent and use its report");
    }
    if (message.contains("does not support the attach mechanism")) {
      return Processes.attachDisabled(pid);
    }
    if (message.contains("doesn't respond")) {
      return silent("to the attach signal");
    }
    return new CommandException(
        "process "
            + pid
            + " did not load the agent ("
            + message
            + "); it needs Java 17 or newer with the module java.instrument, and its standard"
            + " error may say more");
  }

  private CommandException silent(String flags) {
    return new CommandException(
        "process "
            + pid
            + " has not answered "
            + flags
            + "; see with jstack whether it is stuck, or try again with a longer --timeout");
  }

  /** From Java 22 to 24 there is a console even without a terminal. */
  private static boolean isTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    return System.console() != null;
  }

  private static Path ownJar() throws CommandException {
    try {
      Path jar =
          Path.of(TargetJvm.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (jar.toString().contains("=")) {
        throw new CommandException("a JVM cannot load an agent with '=' in its path; move " + jar);
      }
      return jar;
    } catch (URISyntaxException failure) {
      throw new CommandException("cannot find jlockdep's own jar: " + failure.getMessage());
    }
  }
}
