package io.github.jlockdep.agent.internal;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.security.PrivilegedActionException;
import org.jspecify.annotations.Nullable;

/**
 * The jar's entry points. This class alone is compiled for Java 8: an old JVM that inherits the
 * agent through {@code JAVA_TOOL_OPTIONS} would abort if it could not load it.
 */
public final class Agent {
  private static final int OLDEST_JAVA = 17;
  private static final int CANNOT_RUN = 2;

  private Agent() {}

  /** Throws nothing, as that would abort the JVM. */
  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    launch(false, options, instrumentation);
  }

  /** A failure leaves the JVM running, and is the only way to tell the command that waits. */
  public static void agentmain(@Nullable String options, Instrumentation instrumentation) {
    if (!launch(true, options, instrumentation)) {
      throw new IllegalStateException("jlockdep cannot take the command");
    }
  }

  public static void main(String[] arguments) throws Throwable {
    String tooOld = whyTooOld();
    if (tooOld != null) {
      System.err.println("jlockdep: " + tooOld);
      System.exit(CANNOT_RUN);
    }
    try {
      Class.forName("io.github.jlockdep.agent.internal.cli.Main")
          .getMethod("main", String[].class)
          .invoke(null, (Object) arguments);
    } catch (InvocationTargetException failure) {
      throw causeOf(failure);
    }
  }

  /** Tells whether it worked. If not, one line has said why. */
  private static boolean launch(
      boolean attach, @Nullable String options, Instrumentation instrumentation) {
    String obstacle;
    try {
      obstacle = whyTooOld();
      if (obstacle == null) {
        AgentLoader.launch(attach, options, instrumentation);
        return true;
      }
    } catch (Throwable failure) {
      obstacle = describe(causeOf(failure));
    }
    String outcome = attach ? "the command is not carried out" : "this JVM runs unwatched";
    System.err.println(
        "jlockdep: " + outcome + ": " + obstacle.replaceAll("[\\p{Cc}\\p{Cf}]", " "));
    return false;
  }

  private static @Nullable String whyTooOld() {
    String version = System.getProperty("java.specification.version", "");
    boolean tooOld = version.startsWith("1.") || Integer.parseInt(version) < OLDEST_JAVA;
    return tooOld ? "Java " + OLDEST_JAVA + " or newer is needed, and this is " + version : null;
  }

  private static String describe(Throwable failure) {
    return failure instanceof SecurityException
        ? "its security manager must grant jlockdep's jar java.security.AllPermission ("
            + failure
            + ")"
        : "the agent cannot start (" + failure + ")";
  }

  private static Throwable causeOf(Throwable failure) {
    Throwable cause = failure.getCause();
    boolean wrapper =
        failure instanceof InvocationTargetException
            || failure instanceof ExceptionInInitializerError
            || failure instanceof PrivilegedActionException;
    return wrapper && cause != null ? causeOf(cause) : failure;
  }
}
