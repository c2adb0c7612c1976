package io.github.jlockdep.core.internal.hang;

import io.github.jlockdep.core.internal.model.Hang.Certainty;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Finds the hangs in one sample. It starts from all threads that stand still, and strikes out each
 * that another thread could still free, until no more can be struck out. What is left is stuck, and
 * is then grouped by cause.
 */
public final class WaitGraph {
  /** How many different places are shown at which threads want the locks of a stalled owner. */
  private static final int WANTERS_SHOWN = 4;

  private final Map<Long, ThreadSample> threads;
  private final Set<Long> certain;

  /** From each stuck thread to its stuck owners. */
  private final Map<Long, List<Long>> owners = new TreeMap<>();

  private final Map<Long, List<Long>> waiters;
  private final Set<Long> grouped = new HashSet<>();
  private final List<StuckGroup> groups = new ArrayList<>();

  private WaitGraph(Map<Long, ThreadSample> threads, Set<Long> still, Set<Long> stalled) {
    this.threads = threads;
    Set<Long> ended = new HashSet<>(threads.keySet());
    ended.removeIf(id -> !thread(id).ended());
    certain = stuckAmong(still, ended, true);
    Set<Long> stuck = stuckAmong(stalled, certain, false);
    for (Long id : stuck) {
      Set<Long> peers = certain.contains(id) ? certain : stuck;
      owners.put(id, thread(id).owners().stream().filter(peers::contains).toList());
    }
    waiters = Cycles.reverse(owners);
  }

  /**
   * The hangs, certain ones first.
   *
   * @param still the threads that have not moved since an earlier sample
   * @param stalled those of them that have not moved for the stall time
   */
  static List<StuckGroup> hangs(
      Map<Long, ThreadSample> threads, Set<Long> still, Set<Long> stalled) {
    WaitGraph graph = new WaitGraph(threads, still, stalled);
    graph.group();
    graph.groups.sort((left, right) -> left.certainty().compareTo(right.certainty()));
    return graph.groups;
  }

  /** What would be hangs, if no thread that waits now were to move again. */
  public static List<StuckGroup> suspected(Map<Long, ThreadSample> threads) {
    return hangs(threads, threads.keySet(), threads.keySet());
  }

  /** The largest set of these and of the known threads in which no member can be freed. */
  private Set<Long> stuckAmong(Set<Long> candidates, Set<Long> known, boolean proved) {
    Set<Long> stuck = new HashSet<>(candidates);
    stuck.addAll(known);
    Map<Long, List<Long>> needed = new HashMap<>();
    for (Long id : candidates) {
      Wait wait = thread(id).waits();
      if (wait != null) {
        needed.put(id, wait.dependsOn());
      }
    }
    Map<Long, List<Long>> dependents = Cycles.reverse(needed);
    Deque<Long> doubted = new ArrayDeque<>(candidates);
    while (!doubted.isEmpty()) {
      Long id = doubted.remove();
      if (stuck.contains(id) && !known.contains(id) && !stays(thread(id), stuck, proved)) {
        stuck.remove(id);
        doubted.addAll(dependents.getOrDefault(id, List.of()));
      }
    }
    return stuck;
  }

  private static boolean stays(ThreadSample thread, Set<Long> stuck, boolean proved) {
    Wait wait = thread.waits();
    if (wait == null || (proved && wait.inference() != null)) {
      return false;
    }
    if (!proved && wait.needsUnknownThread()) {
      return stuck.containsAll(wait.helpers());
    }
    return wait.kind().requires() == WaitKind.Requires.ANY_OWNER
        ? !wait.owners().isEmpty() && stuck.containsAll(wait.owners())
        : wait.owners().stream().anyMatch(stuck::contains);
  }

  private void group() {
    List<List<Long>> cycles = Cycles.of(owners);
    cycles.forEach(grouped::addAll);
    for (List<Long> cycle : cycles) {
      add(StuckGroup.Cause.CYCLE, cycle, behind(cycle).keySet());
    }
    owners.forEach(
        (id, itsOwners) -> {
          if (itsOwners.isEmpty()) {
            groupBehind(thread(id));
          }
        });
  }

  /** For a thread that waits for no stuck thread: it has ended, or its wait has no owner. */
  private void groupBehind(ThreadSample cause) {
    Map<Long, Long> behind = behind(List.of(cause.id()));
    Set<Long> story = new LinkedHashSet<>(List.of(cause.id()));
    Set<List<StackTraceElement>> places = new HashSet<>();
    behind.forEach(
        (id, owner) -> {
          boolean telling =
              cause.ended() ? owner == cause.id() : isKeptOut(thread(id), thread(owner));
          if (telling && places.size() < WANTERS_SHOWN && places.add(thread(id).stack())) {
            Deque<Long> path = new ArrayDeque<>();
            for (Long at = id; at != null && !story.contains(at); at = behind.get(at)) {
              path.push(at);
            }
            story.addAll(path);
          }
        });
    if (!places.isEmpty()) {
      add(
          cause.ended() ? StuckGroup.Cause.ENDED_OWNER : StuckGroup.Cause.OWNERLESS_WAIT,
          story,
          behind.keySet());
    }
  }

  private static boolean isKeptOut(ThreadSample thread, ThreadSample owner) {
    WaitKind kind = Objects.requireNonNull(thread.waits()).kind();
    return kind == WaitKind.INITIALIZER
        || (kind.wantsHeldLock() && !Peers.takeTurns(thread, owner));
  }

  /** The threads of no other group that wait for these, nearest first, each with its owner. */
  private Map<Long, Long> behind(List<Long> causes) {
    Map<Long, Long> found = new LinkedHashMap<>();
    Deque<Long> next = new ArrayDeque<>(causes);
    while (!next.isEmpty()) {
      Long owner = next.remove();
      for (Long waiter : waiters.getOrDefault(owner, List.of())) {
        if (!grouped.contains(waiter) && found.putIfAbsent(waiter, owner) == null) {
          next.add(waiter);
        }
      }
    }
    return found;
  }

  private void add(StuckGroup.Cause cause, Collection<Long> story, Set<Long> behind) {
    Set<Long> queued = new TreeSet<>(behind);
    story.forEach(queued::remove);
    grouped.addAll(behind);
    groups.add(
        new StuckGroup(
            cause,
            story.stream().map(this::thread).toList(),
            queued.stream().map(this::thread).toList(),
            certain.containsAll(story) ? Certainty.CERTAIN : Certainty.STALLED));
  }

  private ThreadSample thread(Long id) {
    return Objects.requireNonNull(threads.get(id));
  }
}
