package io.github.jlockdep.agent.api;

import static io.github.jlockdep.agent.api.Steps.inThread;

import io.github.jlockdep.LockMap;
import io.github.jlockdep.Lockdep;
import io.github.jlockdep.RcuDomain;
import io.github.jlockdep.Scope;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Uses the API before and after an attach, which it waits for inside scopes from before it. */
final class AttachedLater {
  private static final LockMap CUSTOM = new LockMap("custom");
  private static final RcuDomain DOMAIN = new RcuDomain("domain");
  private static final ReadWriteLock READ_WRITE = new ReentrantReadWriteLock();
  private static final Object MONITOR = new Object();

  private AttachedLater() {}

  public static void main(String[] arguments) throws Exception {
    CUSTOM.acquire(LockMap.Mode.WRITE);
    READ_WRITE.readLock().lock();
    try (Scope section = DOMAIN.read()) {
      System.out.println("ready");
      System.in.read();
      Lockdep.assertHeld(CUSTOM);
      Lockdep.assertHeldShared(READ_WRITE);
      DOMAIN.dereference(MONITOR);
    }
    READ_WRITE.readLock().unlock();
    CUSTOM.release();
    CUSTOM.mightAcquire(LockMap.Mode.WRITE);
    synchronized (MONITOR) {
      Lockdep.assertHeld(MONITOR);
    }
    Lockdep.assertHeld(MONITOR);
    inThread(() -> DOMAIN.dereference(MONITOR));
    inThread(() -> new GuardScenarios.Guarded().byField = 1);
  }
}
