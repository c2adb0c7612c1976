package io.github.jlockdep.core.internal.report;

import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Trace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Keeps each distinct frame and stack once, since reports of one code base mostly repeat them. */
public final class SharedStacks {
  /** As many as one JVM keeps. */
  public static final int PER_EDGE = 6;

  /** In frames of distinct stacks. Past it, a new dependency keeps one short stack. */
  private static final long BUDGET = 8_000_000;

  private static final int FRAMES_PAST_BUDGET = 4;

  /** In bytes of heap, roughly, for the distinct frames of dependencies. */
  private static final long TEXT_BUDGET = 48 << 20;

  private static final int BYTES_PER_TEXT = 80;
  private static final String NOT_KEPT = "(frame not kept)";

  private final Map<String, String> texts = new HashMap<>();
  private final Map<List<String>, List<String>> stacks = new HashMap<>();
  private long frames;
  private long textBytes;

  /** Whether the trace has another test or other acquisition sites than those that are kept. */
  private static boolean addsTo(List<Trace> kept, Trace trace) {
    return kept.size() < PER_EDGE
        && kept.stream()
            .noneMatch(
                other ->
                    Objects.equals(other.test(), trace.test())
                        && Objects.equals(other.heldAt(), trace.heldAt())
                        && innermost(other, 1).equals(innermost(trace, 1)));
  }

  /** Adds the trace to those of a dependency, if it tells something new and there is room. */
  public void offer(List<Trace> kept, Trace trace) {
    boolean room = frames < BUDGET;
    if (kept.isEmpty() || (room && addsTo(kept, trace))) {
      kept.add(share(trace, room ? trace.frames() : innermost(trace, FRAMES_PAST_BUDGET)));
    }
  }

  /** A frame that only dependencies cite. Those of findings are always kept. */
  String shareFrame(String frame) {
    String known = texts.get(frame);
    if (known != null || textBytes >= TEXT_BUDGET) {
      return known == null ? NOT_KEPT : known;
    }
    textBytes += frame.length() + BYTES_PER_TEXT;
    return share(frame);
  }

  public String share(String text) {
    return texts.computeIfAbsent(text, Function.identity());
  }

  public Optional<Notice> notice() {
    return frames < BUDGET && textBytes < TEXT_BUDGET
        ? Optional.empty()
        : Optional.of(
            new Notice(
                "limit-merged-stacks",
                "the reports hold too many stacks, so those of cycles across JVMs may be cut to "
                    + FRAMES_PAST_BUDGET
                    + " frames or lack some"));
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
