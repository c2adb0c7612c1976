package io.github.jlockdep.agent.harm;

import java.security.Permission;
import javax.annotation.concurrent.GuardedBy;

/** Installs a security manager, and then takes two locks in both orders. */
@SuppressWarnings("removal")
public final class SandboxedProgram {
  /** Long enough for the reporter's chores, which begin after half a second. */
  private static final long LINGER_MILLIS = 1_700;

  private static final Object LOCK = new Object();

  @GuardedBy("LOCK")
  private static int guarded;

  private static final class DeniesAll extends SecurityManager {
    @Override
    public void checkPermission(Permission permission) {
      throw new SecurityException("denied: ".concat(permission.getName()));
    }
  }

  public static final class TrapsExit extends SecurityManager {
    @Override
    public void checkPermission(Permission permission) {}

    @Override
    public void checkExit(int status) {
      throw new IllegalStateException("trapped");
    }
  }

  /** The manager's kind, then what else to do. */
  public static void main(String[] arguments) throws InterruptedException {
    Inversion.class.getName(); // Loaded while that is still allowed.
    String then = arguments.length > 1 ? arguments[1] : "";
    Thread waiter = new Thread(() -> Inversion.nest(SandboxedProgram.class, LOCK));
    install(arguments[0]);
    Inversion.invert();
    if (then.equals("linger")) {
      Thread.sleep(LINGER_MILLIS);
    } else if (then.equals("unguarded")) {
      guarded++;
    } else if (then.equals("blocked")) {
      synchronized (LOCK) {
        guarded++;
        waiter.start();
        Thread.sleep(2 * LINGER_MILLIS);
      }
    } else if (then.equals("exit")) {
      System.exit(0);
    }
  }

  public static void install(String kind) {
    System.setSecurityManager(
        switch (kind) {
          case "denies-all" -> new DeniesAll();
          case "traps-exit" -> new TrapsExit();
          default -> new SecurityManager();
        });
  }
}
