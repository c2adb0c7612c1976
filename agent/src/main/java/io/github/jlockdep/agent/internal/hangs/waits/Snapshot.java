package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.Jvm;
import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads of one sample, as the readers of waits see them. It is dropped with the sample. */
public final class Snapshot {
  public final Jvm jvm;
  public final Observations observed;

  /** False in a glance, which takes no safepoint and so has no stacks. */
  public final boolean hasStacks;

  private final Map<Long, JvmThread> threads = new TreeMap<>();
  private final Map<Object, Object> computed = new HashMap<>();

  private Snapshot(Jvm jvm, Observations observed, boolean hasStacks) {
    this.jvm = jvm;
    this.observed = observed;
    this.hasStacks = hasStacks;
    jvm.platformThreads().forEach(this::idOf);
    observed.threads().forEach(this::idOf);
  }

  /** Has only the virtual threads that have passed a hook. */
  public static Snapshot glance(Jvm jvm, Observations observed) {
    return new Snapshot(jvm, observed, false);
  }

  public static Snapshot withStacks(Jvm jvm, Observations observed) {
    Snapshot snapshot = new Snapshot(jvm, observed, true);
    jvm.virtualThreads().forEach(snapshot::idOf);
    jvm.readStacks(snapshot.threads);
    return snapshot;
  }

  /** A copy, by rising id. */
  public List<JvmThread> threads() {
    return List.copyOf(threads.values());
  }

  public @Nullable JvmThread thread(long id) {
    return threads.get(id);
  }

  /** Also makes the thread part of the snapshot: an owner that has ended is in no list. */
  long idOf(Thread thread) {
    return threads.computeIfAbsent(JvmThread.idOf(thread), id -> new JvmThread(thread)).id;
  }

  /** The ids of the threads with such a frame. Each key is searched for only once. */
  List<Long> threadsIn(Object key, Predicate<StackTraceElement> frame) {
    return once(key, () -> idsOf(threads.values(), next -> next.stack.stream().anyMatch(frame)));
  }

  static List<Long> idsOf(Collection<JvmThread> threads, Predicate<JvmThread> test) {
    return threads.stream().filter(test).map(thread -> thread.id).toList();
  }

  /** For what thousands of waiters would each work out again. A key stands for one type. */
  @SuppressWarnings("unchecked")
  <T> T once(Object key, Supplier<T> work) {
    Object known = computed.get(key);
    if (known == null) {
      known = Objects.requireNonNull(work.get());
      computed.put(key, known);
    }
    return (T) known;
  }
}
