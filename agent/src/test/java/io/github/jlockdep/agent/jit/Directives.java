package io.github.jlockdep.agent.jit;

import java.lang.management.ManagementFactory;
import javax.management.ObjectName;

/** Prints the JVM's compiler directives. */
public final class Directives {
  private Directives() {}

  public static void main(String[] arguments) throws Exception {
    ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
    System.out.println(
        ManagementFactory.getPlatformMBeanServer()
            .invoke(commands, "compilerDirectivesPrint", null, null));
  }
}
