package io.github.jlockdep.agent.internal.monitoring;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.live.LiveState;
import io.github.jlockdep.agent.internal.live.Query;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.watched.WatchedJvm;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** The MXBean. Loaded only where the application has loaded the JDK's MBean server. */
final class LockdepBean implements LockdepMXBean {
  private static final String NAME = "io.github.jlockdep:type=Lockdep";

  private final WatchedJvm session;

  private LockdepBean(WatchedJvm session) {
    this.session = session;
  }

  /** Asking for the server would create it, before the application has chosen its builder. */
  static boolean platformServerExists(Instrumentation instrumentation)
      throws ReflectiveOperationException {
    Class<?> factory = ManagementFactory.class;
    Module own = LockdepBean.class.getModule();
    if (!factory.getModule().isOpen(factory.getPackageName(), own)) {
      Map<String, Set<Module>> opens = Map.of(factory.getPackageName(), Set.of(own));
      instrumentation.redefineModule(
          factory.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
    }
    Field server = factory.getDeclaredField("platformMBeanServer");
    server.setAccessible(true);
    return server.get(null) != null;
  }

  /** Makes the registration agree with whether the JVM is watched. */
  static synchronized void update(Supplier<@Nullable WatchedJvm> current) throws JMException {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName name = new ObjectName(NAME);
    if (server.isRegistered(name)) {
      server.unregisterMBean(name);
    }
    WatchedJvm session = current.get();
    if (session != null) {
      server.registerMBean(new LockdepBean(session), name);
    }
  }

  @Override
  public String findings() {
    return answer("findings", "");
  }

  @Override
  public String hangs() {
    return answer("hangs", "");
  }

  @Override
  public String stats() {
    return answer("stats", "");
  }

  @Override
  public String classes(@Nullable String filter) {
    return answer("classes", filter);
  }

  @Override
  public String chains(@Nullable String filter) {
    return answer("chains", filter);
  }

  @Override
  public String held() {
    return answer("held", "");
  }

  @Override
  public String contention(@Nullable String filter) {
    return answer("contention", filter);
  }

  private String answer(String command, @Nullable String filter) {
    ThreadLocks paused = session.watch().pause();
    try {
      return new LiveState(session).answer(command, Query.of(filter == null ? "" : filter));
    } catch (StartUpException | IOException refused) {
      // Without the cause, whose class a remote client does not have.
      throw new IllegalStateException(refused.getMessage());
    } finally {
      Watch.resume(paused);
    }
  }
}
