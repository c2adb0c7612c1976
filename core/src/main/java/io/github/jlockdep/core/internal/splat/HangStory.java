package io.github.jlockdep.core.internal.splat;

import io.github.jlockdep.core.internal.model.Hang;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Tells in plain words what each thread of a real hang holds and waits for. */
public final class HangStory {
  /** A pool can put hundreds of threads into one cycle. The report file has them all. */
  private static final int THREADS_SHOWN = 16;

  private static final int NAMES_SHOWN = 20;

  private HangStory() {}

  static void tell(Hang hang, Consumer<String> lines, Consumer<Trace> stacks) {
    List<Hang.StuckThread> threads = hang.threads();
    int shown = Math.min(threads.size(), THREADS_SHOWN);
    for (Hang.StuckThread thread : threads.subList(0, shown)) {
      Trace trace = thread.trace();
      lines.accept("");
      lines.accept(
          "Thread \""
              + trace.thread()
              + '"'
              + (trace.test() == null ? "" : " (test " + trace.test() + ")"));
      holding(thread).forEach(held -> lines.accept("  " + held));
      lines.accept("  " + waiting(thread));
      Hang.Waiting waits = thread.waits();
      if (waits != null && waits.inference() != null) {
        lines.accept("  (inferred: " + waits.inference() + ")");
      }
      stacks.accept(trace);
    }
    if (shown < threads.size()) {
      lines.accept("");
      List<String> rest = threads.stream().skip(shown).map(next -> next.trace().thread()).toList();
      lines.accept("Also part of it: " + names(rest) + ".");
    }
    if (!hang.queued().isEmpty()) {
      lines.accept("");
      lines.accept(queued(hang) + ".");
    }
  }

  /** A phrase for each class that the thread is initializing and each lock that it holds. */
  public static List<String> holding(Hang.StuckThread thread) {
    List<String> phrases = new ArrayList<>();
    for (String frame : thread.trace().frames()) {
      int end = frame.indexOf(".<clinit>(");
      if (end > 0) {
        phrases.add(0, "is initializing " + frame.substring(0, end));
      }
    }
    for (HeldInfo held : thread.holds()) {
      phrases.add(
          "holds "
              + held.lock().name()
              + (held.mode().shared() ? " (read)" : "")
              + (held.at() == null ? "" : ", taken in " + held.at()));
    }
    return phrases;
  }

  /** What follows the thread's name, such as: waits to lock L, which is held by "T". */
  public static String waiting(Hang.StuckThread thread) {
    Hang.Waiting waits = thread.waits();
    if (waits == null) {
      return "has ended";
    }
    WaitKind kind = waits.kind();
    if (waits.owners().isEmpty()) {
      return kind.action() + " " + waits.target() + ", with no time limit and no known owner";
    }
    boolean onlyOne = kind == WaitKind.JOIN || kind == WaitKind.INITIALIZER;
    String owners =
        waits.owners().equals(List.of(thread.trace().thread()))
            ? "this very thread"
            : (onlyOne && waits.owners().size() > 1 ? "one of " : "") + names(waits.owners());
    return kind.action() + " " + waits.target() + ", " + kind.relation() + " " + owners;
  }

  public static String queued(Hang hang) {
    int count = hang.queued().size();
    return count
        + (count == 1 ? " more thread is" : " more threads are")
        + " queued behind them: "
        + names(hang.queued());
  }

  private static String names(List<String> names) {
    String shown =
        names.stream()
            .limit(NAMES_SHOWN)
            .map(name -> '"' + name + '"')
            .collect(Collectors.joining(", "));
    return names.size() > NAMES_SHOWN
        ? shown + " and " + (names.size() - NAMES_SHOWN) + " more"
        : shown;
  }
}
