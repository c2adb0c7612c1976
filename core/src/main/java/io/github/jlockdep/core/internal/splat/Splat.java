package io.github.jlockdep.core.internal.splat;

import io.github.jlockdep.core.internal.model.Attribution;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Hang;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.model.Unconfirmed;
import io.github.jlockdep.core.internal.text.Printable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Renders a finding in the manner of the kernel's lockdep, with frames that IDEs can link. */
public final class Splat {
  private static final String RULE = "=".repeat(72);

  private final StringBuilder text = new StringBuilder();

  private final boolean inFull;
  private final boolean showsUsage;

  private Splat(Finding finding, boolean inFull) {
    this.inFull = inFull;
    showsUsage =
        finding.kind() == Kind.INCONSISTENT_LOCK_STATE || finding.kind() == Kind.UNSAFE_LOCK_ORDER;
    render(finding);
  }

  /** The splat, ending with a line break. */
  public static String of(Finding finding) {
    return new Splat(finding, false).text.toString();
  }

  /** The splat with every stack of each edge, and no frame folded. */
  public static String inFull(Finding finding) {
    return new Splat(finding, true).text.toString();
  }

  /** Says where a finding lies that is not own, without a full stop. */
  public static String whose(Attribution attribution) {
    List<String> artifacts = attribution.artifacts();
    return "inside " + (artifacts.isEmpty() ? "a library" : String.join(" and ", artifacts));
  }

  /** For a finding that has not hung. */
  public static String whyUnconfirmed(Finding finding) {
    Unconfirmed outcome = finding.unconfirmed();
    return outcome == null
        ? "No steered run has tried it."
        : "Not confirmed: " + outcome.explanation() + ". That does not make it safe.";
  }

  private void render(Finding finding) {
    line(RULE);
    line("jlockdep " + finding.severity().name() + ": " + finding.title());
    line("-".repeat(RULE.length()));
    Hang hang = finding.hang();
    if (hang == null) {
      prediction(finding);
    } else {
      line("This has happened. " + finding.summary() + ".");
      HangStory.tell(hang, this::line, this::frames);
    }
    line("");
    line("Why " + finding.severity().label() + ": " + finding.reason() + ".");
    if (finding.unconfirmed() != null) {
      line(whyUnconfirmed(finding));
    }
    if (!finding.own()) {
      line("Not in own code: it lies " + whose(finding.attribution()) + ".");
    }
    for (Finding related : finding.related()) {
      line("Same cause: " + related.summary() + " (id " + related.id() + ")");
    }
    held(hang == null ? finding.held() : List.of());
    usageLegend(finding);
    line("");
    line("To accept it, add to the rules file: suppress id:" + finding.id());
    line(RULE);
  }

  private void prediction(Finding finding) {
    boolean cycle =
        finding.kind() == Kind.CIRCULAR_DEPENDENCY || finding.kind() == Kind.RECURSIVE_LOCKING;
    if (cycle && !finding.edges().isEmpty()) {
      closingEdge(finding.edges().get(0));
      chain(finding.edges(), 1, "The existing dependency chain leads back:");
    } else {
      line(finding.summary());
      chain(finding.edges(), 0, "The dependency chain is:");
    }
    for (Evidence evidence : finding.evidence()) {
      line("");
      line(evidence.label() + ", in " + who(evidence.trace()) + ":");
      frames(evidence.trace());
    }
    sketch(finding);
  }

  private void closingEdge(EdgeInfo edge) {
    Trace trace = edge.traces().isEmpty() ? null : edge.traces().get(0);
    String wants = Sketch.isWait(edge.wanted()) ? " waits for:" : " is trying to acquire:";
    line((trace == null ? "A thread" : "T" + who(trace).substring(1)) + wants);
    line("  " + describe(edge.wanted(), edge.wantedMode()));
    if (trace != null) {
      frames(trace);
    }
    line(Sketch.isWait(edge.held()) ? "but others wait on it for:" : "but it already holds:");
    line("  " + describe(edge.held(), edge.heldMode()));
    if (trace != null && trace.heldAt() != null) {
      frame(trace.heldAt());
    }
    otherSites(edge);
  }

  private void chain(List<EdgeInfo> edges, int from, String heading) {
    if (from < edges.size()) {
      line("");
      line(heading);
    }
    for (int i = from; i < edges.size(); i++) {
      EdgeInfo edge = edges.get(i);
      line("");
      line(
          "-> #"
              + (i - from + 1)
              + " "
              + describe(edge.held(), edge.heldMode())
              + " -("
              + edge.type()
              + ")-> "
              + describe(edge.wanted(), edge.wantedMode()));
      if (!edge.traces().isEmpty()) {
        wanted(edge, edge.traces().get(0), "");
        otherSites(edge);
      }
    }
  }

  private void wanted(EdgeInfo edge, Trace trace, String also) {
    String verb = Sketch.isWait(edge.wanted()) ? "waited for " : "wanted ";
    line("   " + who(trace) + " " + also + verb + edge.wanted().name());
    frames(trace);
    if (trace.heldAt() != null) {
      line("   after it took " + edge.held().name());
      frame(trace.heldAt());
    }
  }

  private void usageLegend(Finding finding) {
    for (LockInfo lock : finding.locks()) {
      if (showsUsage && !lock.usage().isEmpty()) {
        line("");
        line("The usage bits in {} are a pair for each context: as a writer, as a reader.");
        line("  - taken in that context    + held with it enabled    ? both    . neither");
        return;
      }
    }
  }

  private void otherSites(EdgeInfo edge) {
    if (inFull) {
      for (int i = 1; i < edge.traces().size(); i++) {
        wanted(edge, edge.traces().get(i), "also ");
      }
      return;
    }
    Set<String> sites = new LinkedHashSet<>();
    for (Trace trace : edge.traces()) {
      sites.add(trace.heldAt());
    }
    sites.remove(null);
    if (!edge.traces().isEmpty()) {
      sites.remove(edge.traces().get(0).heldAt());
    }
    if (!sites.isEmpty()) {
      line("   the same order was also taken from");
      for (String site : sites) {
        frame(site);
      }
    }
  }

  private void sketch(Finding finding) {
    List<Finding.Move> moves = Sketch.of(finding);
    if (!moves.isEmpty()) {
      line("");
      line("A schedule that hangs:");
      line("");
      for (String step : Sketch.lines(moves)) {
        line("  " + step);
      }
      line("");
      line("  *** DEADLOCK ***");
    }
  }

  private void held(List<HeldInfo> held) {
    if (!held.isEmpty()) {
      line("");
      line(held.size() + (held.size() == 1 ? " lock" : " locks") + " held by this thread:");
    }
    for (int i = 0; i < held.size(); i++) {
      HeldInfo entry = held.get(i);
      String at = entry.at() == null ? "" : ", at " + entry.at();
      line("  #" + i + ": " + describe(entry.lock(), entry.mode()) + at);
    }
  }

  private static String who(Trace trace) {
    return "thread \""
        + trace.thread()
        + "\""
        + (trace.test() == null ? "" : " (test " + trace.test() + ")");
  }

  private String describe(LockInfo lock, Mode mode) {
    String usage = !showsUsage || lock.usage().isEmpty() ? "" : " " + lock.usage();
    return lock.name() + usage + (mode.shared() && !Sketch.isWait(lock) ? " (read)" : "");
  }

  private void frames(Trace trace) {
    List<String> frames = trace.frames();
    int next = 0;
    for (Fold fold : inFull ? List.<Fold>of() : Fold.in(frames)) {
      while (next < fold.from()) {
        frame(frames.get(next++));
      }
      text.append('\t').append(fold.label()).append('\n');
      next = fold.to();
    }
    while (next < frames.size()) {
      frame(frames.get(next++));
    }
  }

  private void frame(String frame) {
    text.append("\tat ").append(Printable.of(frame)).append('\n');
  }

  private void line(String line) {
    text.append(Printable.of(line)).append('\n');
  }
}
