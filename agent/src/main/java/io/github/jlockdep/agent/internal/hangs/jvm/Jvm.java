package io.github.jlockdep.agent.internal.hangs.jvm;

import io.github.jlockdep.agent.internal.misc.Unsafe;
import io.github.jlockdep.core.internal.hang.Frames;
import io.github.jlockdep.core.internal.hang.ThreadDump;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.function.Function;

/** Asks this JVM about its threads. What it cannot tell is left out, and noted as a gap. */
public final class Jvm {
  /** Stacks are read in portions, so that no pause is long and few copies exist at a time. */
  private static final int THREADS_PER_SAFEPOINT = 512;

  private static final String MANAGEMENT = "com.sun.management.internal.";
  private static final boolean HAS_VIRTUAL_THREADS = Runtime.version().feature() >= 21;

  private final Instrumentation instrumentation;
  private final Internals internals;
  private final Set<String> gaps = new LinkedHashSet<>();

  public Jvm(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
    internals = new Internals(instrumentation);
  }

  /** A sentence on each thing that could not be read so far. */
  public List<String> gaps() {
    return List.copyOf(gaps);
  }

  public void noteGap(String what, String why) {
    gaps.add("on this JVM, hangs through " + what + " may be missed: " + why);
  }

  /** The public ways would lock each thread group, or call a thread's {@code hashCode}. */
  public List<Thread> platformThreads() {
    try {
      List<Thread> threads = new ArrayList<>();
      if (internals.call(Thread.class, "getThreads", null) instanceof Thread[] all) {
        threads.addAll(Arrays.asList(all));
      }
      // A carrier shows the state of the virtual thread on it, which is read for itself.
      threads.removeIf(next -> next.getClass().getName().equals("jdk.internal.misc.CarrierThread"));
      return threads;
    } catch (ReflectiveOperationException differs) {
      return new ArrayList<>(Thread.getAllStackTraces().keySet());
    }
  }

  public List<Thread> virtualThreads() {
    try {
      List<Thread> threads =
          HAS_VIRTUAL_THREADS ? new VirtualThreads(internals).list() : new ArrayList<>();
      threads.removeIf(next -> !next.getClass().getName().equals("java.lang.VirtualThread"));
      return threads;
    } catch (ReflectiveOperationException differs) {
      noteGap("virtual threads", "they cannot be listed");
      return List.of();
    }
  }

  /** Whether a thread that is in neither list has ended. */
  public boolean listsAllThreads() {
    try {
      return !HAS_VIRTUAL_THREADS || new VirtualThreads(internals).areAllListed();
    } catch (ReflectiveOperationException differs) {
      return false;
    }
  }

  public Class<?>[] loadedClasses() {
    return instrumentation.getAllLoadedClasses();
  }

  /** Reads all stacks, and if an initializer is under way, who waits for which class. */
  public void readStacks(Map<Long, JvmThread> threads) {
    // Those at a lock will be asked for their monitors anyway, and that gives their stacks too.
    readMonitors(threads.values().stream().filter(Jvm::isPlatformThreadAtLock).toList(), true);
    Function<StackTraceElement[], List<StackTraceElement>> tidy = tidier();
    for (List<JvmThread> portion : platformPortions(threads.values())) {
      Thread[] asked = portion.stream().map(next -> next.thread).toArray(Thread[]::new);
      StackTraceElement[][] stacks = stacksOf(asked);
      for (int i = 0; i < asked.length; i++) {
        portion.get(i).stack = stacks[i] == null ? List.of() : tidy.apply(stacks[i]);
      }
    }
    boolean initializing = false;
    for (JvmThread thread : threads.values()) {
      if (thread.virtual) {
        thread.stack = tidy.apply(thread.thread.getStackTrace());
      }
      initializing |= thread.stack.stream().anyMatch(Frames::isInitializer);
    }
    if (initializing) {
      readAwaitedClasses(threads);
    }
  }

  /** Reads the monitors of the threads. Only {@code withStacks} takes safepoints. */
  public void readMonitors(Collection<JvmThread> threads, boolean withStacks) {
    if (ModuleLayer.boot().findModule("java.management").isPresent()) {
      Function<StackTraceElement[], List<StackTraceElement>> tidy = withStacks ? tidier() : null;
      platformPortions(threads).forEach(portion -> PlatformThreads.read(portion, tidy));
    } else {
      noteGap("monitors", "it lacks the module java.management");
    }
    for (JvmThread thread : threads) {
      if (withStacks && thread.virtual) {
        readMonitorObjects(thread);
      }
    }
  }

  /** Where the JVM can, it gives the monitors of a thread that stands still as objects. */
  public void readMonitorObjects(JvmThread thread) {
    try {
      if (HAS_VIRTUAL_THREADS
          && (thread.state == Thread.State.BLOCKED
              || thread.state == Thread.State.WAITING
              || thread.awaitedClass != null)) {
        new VirtualThreads(internals).readMonitors(thread);
      }
    } catch (ReflectiveOperationException | JdkField.Missing differs) {
      if (thread.virtual) {
        noteGap("the monitors of virtual threads", "it does not tell them as JDK 25 does");
      }
    }
  }

  private StackTraceElement[][] stacksOf(Thread[] threads) {
    try {
      if (internals.call(Thread.class, "dumpThreads", null, (Object) threads)
          instanceof StackTraceElement[][] stacks) {
        return stacks;
      }
    } catch (ReflectiveOperationException ignored) {
      // The public way below is slower, and can be overridden.
    }
    return Arrays.stream(threads).map(Thread::getStackTrace).toArray(StackTraceElement[][]::new);
  }

  /** Goes straight to the diagnostic command, as the public way would start an MBean server. */
  private void readAwaitedClasses(Map<Long, JvmThread> threads) {
    try {
      Class.forName(MANAGEMENT + "PlatformMBeanProviderImpl"); // Loads the native library.
      Class<?> type = Class.forName(MANAGEMENT + "DiagnosticCommandImpl");
      Object commands = Unsafe.getUnsafe().allocateInstance(type);
      Object text = internals.call(type, "executeDiagnosticCommand", commands, "Thread.print");
      ThreadDump.parse(
          String.valueOf(text),
          dumped -> {
            JvmThread thread = threads.get(dumped.id);
            if (thread != null && dumped.awaitedClass() != null) {
              thread.awaitedClass = dumped.awaitedClass();
            }
          });
    } catch (ReflectiveOperationException | LinkageError absent) {
      noteGap("class initialization", "it lacks the module jdk.management");
    }
  }

  private static boolean isPlatformThreadAtLock(JvmThread thread) {
    return !thread.virtual
        && (thread.state == Thread.State.BLOCKED
            || thread.blocker instanceof AbstractOwnableSynchronizer);
  }

  /** Leaves out those that have been read in full. */
  private static List<List<JvmThread>> platformPortions(Collection<JvmThread> threads) {
    List<JvmThread> platform =
        threads.stream().filter(thread -> !thread.virtual && !thread.detailed).toList();
    List<List<JvmThread>> portions = new ArrayList<>();
    for (int from = 0; from < platform.size(); from += THREADS_PER_SAFEPOINT) {
      portions.add(platform.subList(from, Math.min(platform.size(), from + THREADS_PER_SAFEPOINT)));
    }
    return portions;
  }

  /** Drops the frames that a stack trace would hide, and keeps one copy of equal stacks. */
  private static Function<StackTraceElement[], List<StackTraceElement>> tidier() {
    Map<List<StackTraceElement>, List<StackTraceElement>> shared = new HashMap<>();
    return stack ->
        shared.computeIfAbsent(Arrays.stream(stack).filter(Frames::isShown).toList(), same -> same);
  }
}
