package io.github.jlockdep.agent.internal;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Hands over to the agent's own class loader. */
public final class Agent {
  private static final String PACKAGE = Agent.class.getPackageName();

  /** Kept from the first launch: every command comes through here, and must find the same agent. */
  private static @Nullable AgentLoader loader;

  private Agent() {}

  public static void premain(@Nullable String options, Instrumentation instrumentation)
      throws Exception {
    launch("atStartUp", options, instrumentation);
  }

  public static void agentmain(@Nullable String options, Instrumentation instrumentation)
      throws Exception {
    launch("onAttach", options, instrumentation);
  }

  public static void main(String[] arguments) throws Throwable {
    try {
      Class.forName(PACKAGE + ".cli.Main")
          .getMethod("main", String[].class)
          .invoke(null, (Object) arguments);
    } catch (InvocationTargetException failure) {
      throw Objects.requireNonNullElse(failure.getCause(), failure);
    }
  }

  private static synchronized void launch(
      String entry, @Nullable String options, Instrumentation instrumentation) throws Exception {
    if (loader == null) {
      File file = new File(Agent.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      loader = new AgentLoader(new ZipFile(file));
    }
    loader
        .loadClass(PACKAGE + ".launch.Launcher")
        .getMethod(entry, String.class, Instrumentation.class, ZipFile.class)
        .invoke(null, options, instrumentation, loader.jar);
  }
}
