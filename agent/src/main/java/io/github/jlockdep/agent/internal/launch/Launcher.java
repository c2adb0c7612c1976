package io.github.jlockdep.agent.internal.launch;

import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.output.Stderr;
import io.github.jlockdep.agent.internal.session.Session;
import io.github.jlockdep.core.internal.splat.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Starts the agent. */
public final class Launcher {
  private static final int CANNOT_START = 2;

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
      Session.start(
          Options.parse(options, System.getProperties()), instrumentation, versionOf(jar), false);
    } catch (StartUpException refused) {
      fail(refused.getMessage());
    } catch (IOException | RuntimeException | LinkageError | InternalError failure) {
      fail("cannot start on this JVM: " + failure);
    }
  }

  static String versionOf(ZipFile jar) throws IOException {
    try (InputStream in = jar.getInputStream(jar.getEntry(JarFile.MANIFEST_NAME))) {
      return new Manifest(in).getMainAttributes().getValue("Implementation-Version");
    }
  }

  private static void fail(@Nullable String message) {
    Stderr.print("jlockdep: " + Printable.of(String.valueOf(message)) + "\n");
    Runtime.getRuntime().halt(CANNOT_START);
  }
}
