package io.github.jlockdep.core.internal.model;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A hang that really happened. Within one hang, no two threads and no two locks share a name.
 *
 * @param threads those that cause the hang, and the first that it stops
 * @param queued the names of the threads that merely wait behind them
 */
public record Hang(Certainty certainty, List<StuckThread> threads, List<String> queued) {

  /** How good the evidence is. */
  public enum Certainty {
    /** Untimed waits close a cycle through known owners, or an owner has ended. */
    CERTAIN,
    /** The threads have stood still for the stall time, and nothing shows who could free them. */
    STALLED;

    public String title() {
      return this == CERTAIN ? "deadlock: these threads hang" : "stall: these threads stand still";
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One thread of a hang.
   *
   * @param holds its locks, outermost first
   * @param waits null if the thread has ended
   */
  public record StuckThread(Trace trace, List<HeldInfo> holds, @Nullable Waiting waits) {}

  /**
   * What a thread waits for.
   *
   * @param owners the threads that have to get on first, as far as they are known
   * @param inference what was inferred about the owners, if they could not simply be read
   */
  public record Waiting(
      WaitKind kind, String target, List<String> owners, @Nullable String inference) {}
}
