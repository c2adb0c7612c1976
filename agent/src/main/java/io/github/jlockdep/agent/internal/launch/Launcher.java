package io.github.jlockdep.agent.internal.launch;

import io.github.jlockdep.agent.internal.attach.Commands;
import io.github.jlockdep.agent.internal.attach.Exchange;
import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.output.Stderr;
import io.github.jlockdep.agent.internal.session.Session;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Starts the agent. */
public final class Launcher {
  private static final int CANNOT_START = 2;

  /** Whether the boot classes are this loader's. They stay defined after a detach. */
  private static boolean booted;

  private Launcher() {}

  /** A failure ends the JVM with one line: an exception here would abort it with a native trace. */
  public static void atStartUp(
      @Nullable String options, Instrumentation instrumentation, ZipFile jar) {
    try {
      if (BootClasses.present()) {
        Stderr.print("jlockdep: the agent was given twice; the first one and its options count\n");
        return;
      }
      BootClasses.define(instrumentation, jar);
      booted = true;
      Session.start(Options.parse(options, System.getProperties()), instrumentation, jar);
    } catch (StartUpException refused) {
      fail(refused.getMessage());
    } catch (IOException | RuntimeException | LinkageError | InternalError failure) {
      fail("cannot start on this JVM: " + failure);
    }
  }

  /**
   * Takes one command. A failure goes to the command line, and the JVM goes on.
   *
   * @param folder the command's {@link Exchange}
   */
  public static void onAttach(@Nullable String folder, Instrumentation instrumentation, ZipFile jar)
      throws IOException {
    Exchange exchange = Exchange.join(folder);
    if (exchange == null) {
      Stderr.print("jlockdep: no command is waiting; use 'java -jar jlockdep.jar attach PID'\n");
      return;
    }
    if (!booted && BootClasses.present()) {
      exchange.refuse("this JVM has loaded another copy of jlockdep, which it cannot unload");
      return;
    }
    if (!booted) {
      BootClasses.define(instrumentation, jar);
      booted = true;
    }
    Commands.serve(exchange, instrumentation, jar);
  }

  private static void fail(@Nullable String message) {
    Stderr.print("jlockdep: " + Printable.of(String.valueOf(message)) + "\n");
    Runtime.getRuntime().halt(CANNOT_START);
  }
}
