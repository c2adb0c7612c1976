package io.github.jlockdep.agent.internal.launch;

import io.github.jlockdep.agent.internal.attach.Commands;
import io.github.jlockdep.agent.internal.attach.Exchange;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.output.Stderr;
import io.github.jlockdep.agent.internal.session.Halt;
import io.github.jlockdep.agent.internal.session.Session;
import io.github.jlockdep.core.internal.text.Printable;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.security.AccessController;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Starts the agent. What it throws, the entry point tells in one line, and the program goes on. */
public final class Launcher implements PrivilegedExceptionAction<Boolean> {
  private static final int BAD_OPTION = 2;

  /** Whether the boot classes are this loader's. They stay defined after a detach. */
  private static boolean booted;

  private final boolean attach;
  private final @Nullable String argument;
  private final Instrumentation instrumentation;
  private final ZipFile jar;

  private Launcher(
      boolean attach, @Nullable String argument, Instrumentation instrumentation, ZipFile jar) {
    this.attach = attach;
    this.argument = argument;
    this.instrumentation = instrumentation;
    this.jar = jar;
  }

  public static void premain(@Nullable String options, Instrumentation instrumentation, ZipFile jar)
      throws IOException, PrivilegedActionException {
    new Launcher(false, options, instrumentation, jar).launch();
  }

  public static void agentmain(
      @Nullable String folder, Instrumentation instrumentation, ZipFile jar)
      throws IOException, PrivilegedActionException {
    new Launcher(true, folder, instrumentation, jar).launch();
  }

  /**
   * Runs privileged, since a thread inherits the permissions of all the code on the stack that made
   * it, and the entry point has only those of the class path.
   */
  @SuppressWarnings("removal")
  private void launch() throws IOException, PrivilegedActionException {
    Watch watch = booted ? Watch.current : null;
    ThreadLocks paused = watch == null ? null : watch.pause();
    try {
      if (Runtime.version().feature() < Halt.WITHOUT_SECURITY_MANAGER) {
        AccessController.doPrivileged(this);
      } else {
        run();
      }
    } finally {
      if (paused != null) {
        Watch.resume(paused);
      }
    }
  }

  @Override
  public Boolean run() throws IOException {
    if (attach) {
      onAttach(argument, instrumentation, jar);
    } else {
      atStartUp(argument, instrumentation, jar);
    }
    return true;
  }

  private static void atStartUp(
      @Nullable String options, Instrumentation instrumentation, ZipFile jar) throws IOException {
    if (BootClasses.present()) {
      Stderr.print("jlockdep: the agent was given twice; the first one and its options count\n");
      return;
    }
    BootClasses.define(instrumentation, jar);
    booted = true;
    try {
      Options parsed = Options.parse(options, System.getProperties());
      if (AotRecording.isUnderWay()) {
        Stderr.print("jlockdep: this JVM runs unwatched: " + AotRecording.OBSTACLE + "\n");
      } else {
        Session.start(parsed, instrumentation, jar);
      }
    } catch (StartUpException refused) {
      Stderr.print("jlockdep: " + Printable.of(String.valueOf(refused.getMessage())) + "\n");
      new Halt(instrumentation).with(BAD_OPTION);
    }
  }

  /**
   * Takes one command. A failure goes to the command line, and the JVM goes on.
   *
   * @param folder the command's {@link Exchange}
   */
  private static void onAttach(
      @Nullable String folder, Instrumentation instrumentation, ZipFile jar) throws IOException {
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
    if (AotRecording.isUnderWay()) {
      exchange.refuse("this JVM cannot be watched: " + AotRecording.OBSTACLE);
      return;
    }
    Commands.serve(exchange, instrumentation, jar);
  }
}
