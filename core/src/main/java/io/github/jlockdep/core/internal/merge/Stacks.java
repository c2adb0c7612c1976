package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Trace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Keeps each distinct frame and stack once, since reports of one code base mostly repeat them. */
final class Stacks {
  /** As many as one JVM keeps. */
  static final int PER_EDGE = 6;

  /** In frames of distinct stacks. Past it, a new dependency keeps one short stack. */
  private static final long BUDGET = 8_000_000;

  private static final int FRAMES_PAST_BUDGET = 4;

  private final Map<String, String> texts = new HashMap<>();
  private final Map<List<String>, List<String>> stacks = new HashMap<>();
  private long frames;

  /** Whether the trace has another test or other acquisition sites than those that are kept. */
  static boolean addsTo(List<Trace> kept, Trace trace) {
    return kept.size() < PER_EDGE
        && kept.stream()
            .noneMatch(
                other ->
                    Objects.equals(other.test(), trace.test())
                        && Objects.equals(other.heldAt(), trace.heldAt())
                        && innermost(other, 1).equals(innermost(trace, 1)));
  }

  /** Adds the trace to those of a dependency, if it tells something new and there is room. */
  void offer(List<Trace> kept, Trace trace) {
    boolean room = frames < BUDGET;
    if (kept.isEmpty() || (room && addsTo(kept, trace))) {
      kept.add(share(trace, room ? trace.frames() : innermost(trace, FRAMES_PAST_BUDGET)));
    }
  }

  Trace share(Trace trace) {
    return share(trace, trace.frames());
  }

  String share(String text) {
    return texts.computeIfAbsent(text, Function.identity());
  }

  Optional<Notice> notice() {
    return frames < BUDGET
        ? Optional.empty()
        : Optional.of(
            new Notice(
                "limit-merged-stacks",
                "the reports hold too many stacks, so those of cycles across JVMs may be cut to "
                    + FRAMES_PAST_BUDGET
                    + " frames"));
  }

  private Trace share(Trace trace, List<String> stack) {
    List<String> shared = stacks.get(stack);
    if (shared == null) {
      shared = stack.stream().map(this::share).toList();
      stacks.put(shared, shared);
      frames += shared.size();
    }
    String test = trace.test();
    String heldAt = trace.heldAt();
    return new Trace(
        share(trace.thread()),
        test == null ? null : share(test),
        heldAt == null ? null : share(heldAt),
        shared);
  }

  private static List<String> innermost(Trace trace, int count) {
    return trace.frames().subList(0, Math.min(count, trace.frames().size()));
  }
}
