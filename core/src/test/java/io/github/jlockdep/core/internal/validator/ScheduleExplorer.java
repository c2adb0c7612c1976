package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.model.Mode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Tries every schedule of a few threads against the rules of the JDK's locks. It knows nothing of
 * graphs: a program hangs if some state has unfinished threads of which none can move.
 */
final class ScheduleExplorer {
  private static final int BITS = 4;
  private static final int QUEUED = 1 << (BITS - 1);

  private final List<List<Step>> threads = new ArrayList<>();
  private final List<List<List<Step>>> heldAt = new ArrayList<>();
  private final Function<String, LockType> types;
  private final Set<Long> visited = new HashSet<>();

  private ScheduleExplorer(List<String> scripts, Function<String, LockType> types) {
    this.types = types;
    for (String script : scripts) {
      List<Step> steps = Step.parse(script);
      threads.add(steps);
      // A thread releases all that is left as part of its last step.
      heldAt.add(
          IntStream.rangeClosed(0, steps.size())
              .mapToObj(done -> Step.heldAfter(steps.subList(0, done % steps.size())))
              .toList());
    }
  }

  static boolean canHang(List<String> scripts, Function<String, LockType> types) {
    if (scripts.size() * BITS > Long.SIZE) {
      throw new IllegalArgumentException("too many threads for one state: " + scripts);
    }
    return new ScheduleExplorer(scripts, types).hangsFrom(0);
  }

  /** A state packs, for each thread, how many steps it has made and whether it is queued. */
  private boolean hangsFrom(long state) {
    if (!visited.add(state)) {
      return false;
    }
    boolean unfinished = false;
    boolean moved = false;
    for (int thread = 0; thread < threads.size(); thread++) {
      if (position(state, thread) < threads.get(thread).size()) {
        unfinished = true;
        long next = move(state, thread);
        moved |= next != state;
        if (hangsFrom(next)) {
          return true;
        }
      }
    }
    return unfinished && !moved;
  }

  private long move(long state, int thread) {
    int position = position(state, thread);
    Step step = threads.get(thread).get(position);
    if (step.action() == Step.Action.RELEASE || admits(state, thread, step)) {
      return with(state, thread, position + 1);
    }
    if (step.action() == Step.Action.TRY) {
      return with(state, thread, threads.get(thread).size());
    }
    return step.mode().shared() ? state : with(state, thread, position | QUEUED);
  }

  private boolean admits(long state, int thread, Step step) {
    boolean reader = step.mode().shared();
    if (types.apply(step.lock()) != LockType.STAMPED && holds(state, thread, step.lock(), reader)) {
      return true;
    }
    for (int other = 0; other < threads.size(); other++) {
      if (holds(state, other, step.lock(), !reader)) {
        return false;
      }
      boolean queued = (state >>> (other * BITS) & QUEUED) != 0;
      if (queued
          && step.mode() == Mode.READ
          && step.action() == Step.Action.TAKE
          && threads.get(other).get(position(state, other)).lock().equals(step.lock())) {
        return false;
      }
    }
    return true;
  }

  private boolean holds(long state, int thread, String lock, boolean readingCounts) {
    for (Step held : heldAt.get(thread).get(position(state, thread))) {
      if (held.lock().equals(lock) && (readingCounts || !held.mode().shared())) {
        return true;
      }
    }
    return false;
  }

  private static int position(long state, int thread) {
    return (int) (state >>> (thread * BITS)) & (QUEUED - 1);
  }

  private static long with(long state, int thread, long field) {
    return state & ~(((1L << BITS) - 1) << (thread * BITS)) | field << (thread * BITS);
  }
}
