package io.github.jlockdep.core.internal.hang;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.Hang;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a group of stuck threads into a finding of the kind {@code hang}. */
public final class HangFinding {
  private static final int DEEPEST_STACK = 256;
  private static final int THREADS_IN_SUMMARY = 4;

  private final StuckGroup group;
  private final Map<Long, String> threadNames = new LinkedHashMap<>();
  private final Map<Object, LockName> resources = new LinkedHashMap<>();
  private final Map<Object, String> resourceNames;

  private HangFinding(StuckGroup group) {
    this.group = group;
    List<ThreadSample> all = new ArrayList<>(group.threads());
    all.addAll(group.queued());
    Map<String, Integer> uses = new HashMap<>();
    all.forEach(thread -> uses.merge(thread.name(), 1, Integer::sum));
    for (ThreadSample thread : all) {
      boolean tells = !thread.name().isEmpty() && uses.getOrDefault(thread.name(), 0) == 1;
      threadNames.put(thread.id(), tells ? thread.name() : thread.name() + "#" + thread.id());
    }
    for (ThreadSample thread : group.threads()) {
      Wait wait = thread.waits();
      if (wait != null) {
        resources.put(wait.target().key(), wait.target().name());
      }
      thread.holds().forEach(hold -> resources.putIfAbsent(hold.lock().key(), hold.lock().name()));
    }
    resourceNames = numbered(resources);
  }

  public static Finding of(StuckGroup group, Duration stall) {
    return new HangFinding(group).finding(stall);
  }

  private Finding finding(Duration stall) {
    Set<LockInfo> locks = new LinkedHashSet<>();
    List<String> stableNames = new ArrayList<>();
    for (ThreadSample thread : group.threads()) {
      Wait wait = thread.waits();
      if (wait != null) {
        locks.add(new LockInfo(wait.target().name(), false, ""));
        stableNames.add(stableName(wait.target().name(), thread));
      }
    }
    boolean certain = group.certainty() == Hang.Certainty.CERTAIN;
    Hang hang =
        new Hang(
            group.certainty(),
            group.threads().stream().map(this::describe).toList(),
            group.queued().stream().map(this::nameOf).toList());
    return new Finding(
            FindingIds.of(Kind.HANG, stableNames),
            Kind.HANG,
            certain ? Severity.ERROR : Severity.WARNING,
            false,
            summary(),
            reason(certain, stall),
            List.copyOf(locks),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of())
        .withHang(hang);
  }

  /** A bare type would give unrelated hangs one id, so the method that waits goes with it. */
  private static String stableName(LockName name, ThreadSample thread) {
    StackTraceElement caller = Frames.ownCaller(thread.stack());
    boolean bare = name.origin() == Origin.TYPE || name.origin() == Origin.WAIT;
    String place =
        bare && caller != null ? "@" + caller.getClassName() + "." + caller.getMethodName() : "";
    return FindingIds.withoutGeneratedParts(name.stableName() + place);
  }

  private String summary() {
    List<ThreadSample> threads = group.threads();
    String first = list(threads.subList(0, 1));
    List<ThreadSample> others = threads.subList(1, threads.size());
    String waits = others.size() == 1 ? " waits" : " wait";
    return switch (group.cause()) {
      case CYCLE ->
          others.isEmpty()
              ? "Thread " + first + " waits for itself"
              : "Threads " + list(threads) + " wait for each other";
      case ENDED_OWNER ->
          "Thread "
              + first
              + " has ended with a lock held, and "
              + list(others)
              + waits
              + " for it";
      case OWNERLESS_WAIT ->
          "Thread "
              + first
              + " waits without a time limit, and "
              + list(others)
              + waits
              + " for what it holds";
    };
  }

  private String reason(boolean certain, Duration stall) {
    if (!certain) {
      return "none of these threads has moved for "
          + stall.toSeconds()
          + " s, though a thread that jlockdep cannot tell might still free them";
    }
    return group.cause() == StuckGroup.Cause.CYCLE
        ? "the waits form a cycle, and none of them has a time limit"
        : "only the thread that took this lock could have released it";
  }

  private String list(List<ThreadSample> threads) {
    List<String> names = new ArrayList<>();
    threads.stream().limit(THREADS_IN_SUMMARY).forEach(next -> names.add('"' + nameOf(next) + '"'));
    if (threads.size() > names.size()) {
      names.add((threads.size() - names.size()) + " more");
    }
    String last = names.remove(names.size() - 1);
    return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
  }

  private Hang.StuckThread describe(ThreadSample thread) {
    List<String> frames =
        Frames.fromCalledMethod(thread.stack()).stream()
            .limit(DEEPEST_STACK)
            .map(Frames::spell)
            .toList();
    Trace trace = new Trace(nameOf(thread), thread.test(), null, frames);
    Wait wait = thread.waits();
    if (wait == null) {
      return new Hang.StuckThread(trace, holdsOf(thread), null);
    }
    List<String> owners = new ArrayList<>();
    for (Long owner : wait.owners()) {
      // The other owners of a shared lock may be getting on; only one that is stuck matters.
      if (threadNames.containsKey(owner) || wait.kind().requires() == WaitKind.Requires.ANY_OWNER) {
        owners.add(threadNames.getOrDefault(owner, "#" + owner));
      }
    }
    Hang.Waiting waiting =
        new Hang.Waiting(wait.kind(), nameOf(wait.target()), owners, wait.inference());
    return new Hang.StuckThread(trace, holdsOf(thread), waiting);
  }

  /** Without the agent, an explicit lock shows only through the threads that want it. */
  private List<HeldInfo> holdsOf(ThreadSample thread) {
    Map<Object, ThreadSample.Hold> holds = new LinkedHashMap<>();
    thread.holds().forEach(hold -> holds.putIfAbsent(hold.lock().key(), hold));
    for (ThreadSample other : group.threads()) {
      Wait wait = other.waits();
      if (wait != null && wait.kind().wantsHeldLock() && wait.owners().contains(thread.id())) {
        Mode mode = wait.kind() == WaitKind.WRITE_LOCK ? Mode.READ : Mode.WRITE;
        holds.putIfAbsent(wait.target().key(), new ThreadSample.Hold(wait.target(), mode, null));
      }
    }
    List<HeldInfo> infos = new ArrayList<>();
    for (ThreadSample.Hold hold : holds.values()) {
      LockName name = LockName.of(nameOf(hold.lock()), "", Origin.TYPE);
      infos.add(new HeldInfo(new LockInfo(name, false, ""), hold.mode(), hold.at()));
    }
    return infos;
  }

  private String nameOf(ThreadSample thread) {
    return threadNames.getOrDefault(thread.id(), thread.name());
  }

  private String nameOf(Resource resource) {
    return resourceNames.getOrDefault(resource.key(), resource.name().name());
  }

  /** Different objects of one name get a number each. */
  private static Map<Object, String> numbered(Map<Object, LockName> resources) {
    Map<String, List<Object>> byName = new HashMap<>();
    resources.forEach(
        (key, name) -> byName.computeIfAbsent(name.name(), none -> new ArrayList<>()).add(key));
    Map<Object, String> names = new HashMap<>();
    byName.forEach(
        (name, keys) -> {
          for (int i = 0; i < keys.size(); i++) {
            names.put(keys.get(i), keys.size() == 1 ? name : name + " #" + (i + 1));
          }
        });
    return names;
  }
}
