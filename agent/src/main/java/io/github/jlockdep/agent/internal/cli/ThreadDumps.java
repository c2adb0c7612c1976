package io.github.jlockdep.agent.internal.cli;

import com.sun.tools.attach.VirtualMachine;
import io.github.jlockdep.core.internal.hang.AgentObstacles;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Another JVM's thread dumps, as {@code jcmd} gets them. They run no Java code in that JVM. */
final class ThreadDumps {
  private static final long SECOND_LOOK_MILLIS = 300;
  private static final int FIRST_THAT_WARNS = 21;
  private static final Pattern VERSION = Pattern.compile("JDK (\\d{1,4})");
  private static final Pattern SYSTEM_LOADER =
      Pattern.compile("-Djava\\.system\\.class\\.loader=(\\S+)");

  private final long pid;
  private final int timeout;
  private final Function<Throwable, CommandException> failed;
  private final Function<String, CommandException> silent;

  ThreadDumps(
      long pid,
      int timeout,
      Function<Throwable, CommandException> failed,
      Function<String, CommandException> silent) {
    this.pid = pid;
    this.timeout = timeout;
    this.failed = failed;
    this.silent = silent;
  }

  /** Finding the owners of explicit locks makes the JVM walk its heap. */
  String withSynchronizers() throws CommandException {
    return run("Thread.print -l");
  }

  /** Why loading an agent would hang, or null if nothing is in the way. */
  @Nullable String obstacle() throws CommandException, InterruptedException {
    String flags = run("VM.command_line");
    Matcher version = VERSION.matcher(run("VM.version"));
    boolean warns =
        version.find()
            && Integer.parseInt(version.group(1)) >= FIRST_THAT_WARNS
            && !flags.contains("EnableDynamicAgentLoading");
    Matcher own = SYSTEM_LOADER.matcher(flags);
    String loader = own.find() ? own.group(1) : "";
    Map<Long, AgentObstacles.Obstacle> found =
        AgentObstacles.in(run("Thread.print"), warns, loader);
    if (!found.isEmpty()) {
      Thread.sleep(SECOND_LOOK_MILLIS);
      found.entrySet().retainAll(AgentObstacles.in(run("Thread.print"), warns, loader).entrySet());
    }
    return found.values().stream()
        .map(still -> "thread \"" + still.thread() + "\" stands still with " + still.holds())
        .findFirst()
        .orElse(null);
  }

  private String run(String command) throws CommandException {
    FutureTask<String> answer =
        new FutureTask<>(
            () -> {
              VirtualMachine jvm = VirtualMachine.attach(String.valueOf(pid));
              // The jar's manifest exports the package of this method.
              try (InputStream in =
                  (InputStream)
                      jvm.getClass().getMethod("executeJCmd", String.class).invoke(jvm, command)) {
                // Not readAllBytes: this stream fails on a read into the end of an array.
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                in.transferTo(bytes);
                return bytes.toString(StandardCharsets.UTF_8);
              } finally {
                jvm.detach();
              }
            });
    Thread thread = new Thread(answer);
    thread.setDaemon(true);
    thread.start();
    try {
      return answer.get(timeout, TimeUnit.SECONDS);
    } catch (ExecutionException failure) {
      throw failed.apply(failure);
    } catch (TimeoutException | InterruptedException late) {
      throw silent.apply("for " + timeout + " s");
    }
  }
}
