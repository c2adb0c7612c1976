package io.github.jlockdep.agent.internal.output;

import io.github.jlockdep.agent.internal.origins.Artifacts;
import io.github.jlockdep.agent.internal.origins.ClassOrigins;
import io.github.jlockdep.core.internal.model.DependencyInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Unconfirmed;
import io.github.jlockdep.core.internal.own.CodeOrigin;
import io.github.jlockdep.core.internal.report.ReportWriter;
import io.github.jlockdep.core.internal.splat.Splat;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes what the hooks have posted: first to the report, then to the console. */
public final class Publisher {
  private final Outbox outbox;
  private final Console console;
  private final Severity threshold;
  private final ClassOrigins origins;
  private final Map<String, Finding> printed = new HashMap<>();
  private final ArrayDeque<Object> unwritten = new ArrayDeque<>();
  private final ArrayDeque<Object> unprinted = new ArrayDeque<>();
  private final List<Consumer<Finding>> listeners = new ArrayList<>();
  private @Nullable ReportWriter report;
  private @Nullable Artifacts artifacts;

  public Publisher(
      Outbox outbox,
      Console console,
      @Nullable ReportWriter report,
      Severity threshold,
      ClassOrigins origins) {
    this.origins = origins;
    this.outbox = outbox;
    this.console = console;
    this.report = report;
    this.threshold = threshold;
  }

  /** The listener hears of each finding that is printed. Call it before the reporter starts. */
  public void listen(Consumer<Finding> listener) {
    listeners.add(listener);
  }

  /**
   * An item leaves its queue only when it is done, so one that runs out of memory is not lost.
   *
   * @param wait whether to wait for a console that works in the background
   */
  void publish(boolean wait) {
    for (Object news : outbox.drain()) {
      unwritten.add(news instanceof Throwable fault ? describe(fault) : news);
    }
    while (!unwritten.isEmpty()) {
      Object news = withArtifacts(unwritten.element());
      write(news);
      if (news instanceof Finding || news instanceof Notice || news instanceof Unconfirmed) {
        unprinted.add(news);
      }
      unwritten.remove();
    }
    write(null);
    while (!unprinted.isEmpty()) {
      print(unprinted.element());
      unprinted.remove();
    }
    Notice shown = console.catchUp(wait);
    if (shown != null) {
      write(shown);
      write(null);
    }
  }

  void closeReport(Map<String, Long> counts, Map<String, Long> limits) {
    try (ReportWriter last = report) {
      report = null;
      if (last != null) {
        last.summary(counts, limits);
      }
    } catch (IOException failure) {
      print(unwritable(failure));
    }
  }

  /** Waits until the console has shown all, so it comes after the report is complete. */
  void closeConsole() {
    console.close();
  }

  private Object withArtifacts(Object news) {
    if (!(news instanceof Finding finding) || finding.own()) {
      return news;
    }
    try {
      if (artifacts == null) {
        artifacts = new Artifacts(origins);
      }
      return artifacts.describe(finding);
    } catch (RuntimeException | LinkageError failure) {
      return finding; // It still has the names of the jars.
    }
  }

  /** Writes one record; or, given none, flushes. */
  private void write(@Nullable Object news) {
    if (report == null) {
      return;
    }
    try {
      if (news instanceof Finding finding) {
        report.finding(finding);
      } else if (news instanceof DependencyInfo dependency) {
        report.dependency(dependency);
      } else if (news instanceof LockInfo lock) {
        report.lockClass(lock);
      } else if (news instanceof CodeOrigin origin) {
        report.code(origin);
      } else if (news instanceof Unconfirmed outcome) {
        report.unconfirmed(outcome);
      } else if (news instanceof Notice notice) {
        report.notice(notice);
      } else {
        report.flush();
      }
    } catch (IOException | RuntimeException | LinkageError failure) {
      // A line may be cut short, and a reader can only make sense of that at the end of the file.
      report = null;
      unprinted.add(unwritable(failure));
    }
  }

  private void print(Object news) {
    if (news instanceof Notice notice) {
      console.print(Severity.WARNING, textOf(notice));
    } else if (news instanceof Unconfirmed outcome) {
      String text = "id:" + outcome.id() + " is not confirmed: " + outcome.explanation();
      console.print(Severity.WARNING, "jlockdep: " + Printable.of(text) + "\n");
    } else if (news instanceof Finding finding && finding.counts(threshold)) {
      Finding before = printed.get(finding.id());
      if (before == null
          || !before.severity().atLeast(finding.severity())
          || finding.hangsMoreSurelyThan(before)) {
        console.print(finding.severity(), splatOf(finding));
        printed.put(finding.id(), finding);
        for (Consumer<Finding> listener : listeners) {
          listener.accept(finding);
        }
      }
    }
  }

  /** A finding that cannot be rendered must neither vanish nor hold up those behind it. */
  private String splatOf(Finding finding) {
    try {
      return Splat.of(finding);
    } catch (RuntimeException | LinkageError failure) {
      outbox.fault(failure);
      return "jlockdep: found " + finding.kind().label() + ", id " + finding.id() + "\n";
    }
  }

  static String textOf(Notice notice) {
    return "jlockdep: " + Printable.of(notice.message()) + "\n";
  }

  private static Notice unwritable(Throwable failure) {
    return new Notice(
        "report-unwritable",
        "the report file stops here, as it cannot be written: " + failure.getMessage());
  }

  private static Notice describe(Throwable fault) {
    StackTraceElement[] stack = fault.getStackTrace();
    String where = stack.length == 0 ? "" : " at " + stack[0];
    return new Notice("fault", "internal fault, the program goes on: " + fault + where);
  }
}
