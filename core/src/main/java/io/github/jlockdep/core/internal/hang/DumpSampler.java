package io.github.jlockdep.core.internal.hang;

import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes a sample of a thread dump, for a JVM that takes no agent. A dump shows the owners of
 * monitors, exclusive locks and initializers. It does not show who reads a lock, runs a task or is
 * joined, and any of those might be getting on, so such waits are left out.
 */
public final class DumpSampler {
  private static final List<String> UNKNOWN_OWNER =
      List.of("ReadWriteLock", "Future", "ForkJoin", "ReentrantLock$");

  private final Map<String, Long> owners = new HashMap<>();
  private final Map<String, List<Long>> initializers = new HashMap<>();

  private DumpSampler() {}

  /** The text must list the synchronizers that each thread owns. */
  public static Map<Long, ThreadSample> of(String text) {
    DumpSampler sampler = new DumpSampler();
    List<ThreadDump> threads = new ArrayList<>();
    ThreadDump.parse(text, threads::add);
    threads.forEach(sampler::noteOwner);
    Map<Long, ThreadSample> sample = new HashMap<>();
    for (ThreadDump thread : threads) {
      List<ThreadSample.Hold> holds = new ArrayList<>();
      for (ThreadDump.Lock lock : held(thread)) {
        boolean monitor = !lock.verb().isEmpty() && lock.depth() >= 0;
        String at = monitor ? Frames.spell(thread.stack.get(lock.depth())) : null;
        holds.add(0, new ThreadSample.Hold(sampler.resource(lock), Mode.WRITE, at));
      }
      Wait wait = sampler.waitOf(thread);
      sample.put(
          thread.id,
          new ThreadSample(thread.id, thread.name, false, thread.stack, 0, wait, holds, null));
    }
    return sample;
  }

  private void noteOwner(ThreadDump thread) {
    boolean inWait = Frames.waitsIn(thread.stack, "java.lang.Object", "wait");
    for (ThreadDump.Lock lock : held(thread)) {
      // Which monitor a thread in wait has given up may be a guess, so any other claim wins.
      owners.merge(keyOf(lock), thread.id, (known, claim) -> inWait ? known : claim);
    }
    for (StackTraceElement frame : thread.stack) {
      if (Frames.isInitializer(frame)) {
        initializers
            .computeIfAbsent(frame.getClassName(), none -> new ArrayList<>())
            .add(thread.id);
      }
    }
  }

  /** A dump also lists as locked the monitor that a thread has given up in {@code wait}. */
  private static List<ThreadDump.Lock> held(ThreadDump thread) {
    ThreadDump.Lock awaited = awaited(thread);
    boolean inWait = Frames.waitsIn(thread.stack, "java.lang.Object", "wait");
    List<ThreadDump.Lock> held = new ArrayList<>();
    for (ThreadDump.Lock lock : thread.locks) {
      if (inWait && awaited == null && lock.verb().equals("locked")) {
        awaited = lock; // A compiled frame does not tell; the innermost is the usual one.
      }
      boolean givenUp = awaited != null && lock.address().equals(awaited.address());
      if (lock.verb().isEmpty() || (lock.verb().equals("locked") && !givenUp)) {
        held.add(lock);
      }
    }
    return held;
  }

  private static ThreadDump.@Nullable Lock awaited(ThreadDump thread) {
    return thread.locks.stream()
        .filter(lock -> lock.verb().startsWith("waiting") || lock.verb().startsWith("parking"))
        .findFirst()
        .orElse(null);
  }

  private @Nullable Wait waitOf(ThreadDump thread) {
    String type = thread.awaitedClass();
    if (type != null) {
      List<Long> running = initializers.get(type);
      return running == null
          ? null
          : Wait.owned(WaitKind.INITIALIZER, Resource.other(type, type), running);
    }
    boolean blocked = thread.state.startsWith("BLOCKED");
    if (!blocked && !thread.state.startsWith("WAITING")) {
      return null;
    }
    ThreadDump.Lock lock = awaited(thread);
    Long owner = lock == null ? null : owners.get(keyOf(lock));
    if (lock != null && owner != null && !lock.verb().equals("waiting on")) {
      return Wait.owned(WaitKind.LOCK, resource(lock), List.of(owner));
    }
    String called = Frames.calledClass(thread.stack, lock == null ? "a monitor" : lock.type());
    boolean ownerUnknown =
        blocked
            || UNKNOWN_OWNER.stream().anyMatch(called::contains)
            || Frames.waitsIn(thread.stack, "java.lang.Thread", "join")
            || Frames.isInputOrOutput(thread.stack);
    return ownerUnknown
        ? null
        : Wait.ownerless(WaitKind.OTHER, Resource.other(thread.id, called), List.of());
  }

  /** A collection may move an object between two dumps, so its address is no key across them. */
  private Resource resource(ThreadDump.Lock lock) {
    Long owner = owners.get(keyOf(lock));
    return Resource.lock(lock.type() + " of " + owner, Resource.publicName(lock.type()));
  }

  /** An object's monitor is another lock than the synchronizer that it may be. */
  private static String keyOf(ThreadDump.Lock lock) {
    boolean synchronizer = lock.verb().isEmpty() || lock.verb().startsWith("parking");
    return synchronizer + lock.address();
  }
}
