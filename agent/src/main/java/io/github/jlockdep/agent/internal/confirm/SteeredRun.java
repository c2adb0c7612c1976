package io.github.jlockdep.agent.internal.confirm;

import io.github.jlockdep.agent.internal.hangs.Steered;
import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.options.UserPaths;
import io.github.jlockdep.agent.internal.steering.Meeting;
import io.github.jlockdep.agent.internal.steering.Steering;
import io.github.jlockdep.agent.internal.steering.Stops;
import io.github.jlockdep.agent.internal.weave.ClassPass;
import io.github.jlockdep.core.internal.hang.Predictions;
import io.github.jlockdep.core.internal.hang.StuckGroup;
import io.github.jlockdep.core.internal.hang.ThreadSample;
import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.merge.Merger;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Hang;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.Validator;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/** The run under {@code confirm=DIR}: its targets, and what has become of each. */
public final class SteeredRun implements Steered {
  /** Time enough for the hang detector to look twice, beyond the stall time. */
  private static final Duration UNDISTURBED = Duration.ofSeconds(10);

  private final Plan plan;
  private final Steering steering = new Steering();
  private final StopPass pass;
  private final Validator validator;
  private final Outbox outbox;
  private final AtomicBoolean concluded = new AtomicBoolean();

  /** The classes of the package {@code steering} must be defined by now. */
  public SteeredRun(List<Finding> findings, Validator validator, Outbox outbox) {
    this.validator = validator;
    this.outbox = outbox;
    plan = new Plan(findings);
    pass = new StopPass(plan.stops(), outbox);
  }

  /** From now on, threads are held up. */
  public void begin() {
    Stops.current = new Stops(plan.stops(), validator, steering);
  }

  /** The findings that the options aim at. Call it before this JVM begins its own report. */
  public static List<Finding> read(String folder, Options options, Rules rules, Outbox outbox)
      throws StartUpException {
    try {
      MergedReport report = Merger.merge(List.of(UserPaths.of(folder)), rules).report();
      List<Finding> findings = report.targets(options.confirmId(), options.threshold());
      if (findings.isEmpty()) {
        outbox.noticeOnce(
            "nothing-to-confirm", "the reports in " + folder + " have no finding to confirm");
      }
      return findings;
    } catch (ReportException | InvalidPathException bad) {
      throw new StartUpException("cannot confirm: " + bad.getMessage());
    }
  }

  /** It must follow the weaver's. */
  public ClassPass pass() {
    return pass;
  }

  public boolean hasStopsIn(Class<?> type) {
    return pass.hasStopsIn(type);
  }

  @Override
  public boolean mayHaveCaused(StuckGroup hang, Duration stall) {
    long needed = hang.certainty() == Hang.Certainty.CERTAIN ? 0 : stall.toNanos();
    if (steering.quietNanos() >= needed) {
      return false;
    }
    steering.pause(needed + UNDISTURBED.toNanos());
    return true;
  }

  @Override
  public Finding findingFor(StuckGroup hang, Duration stall) {
    Set<Long> stuck = hang.threads().stream().map(ThreadSample::id).collect(Collectors.toSet());
    List<Finding> findings = plan.targets.stream().map(Target::finding).toList();
    Finding covering = Predictions.findingFor(hang, stall, findings);
    if (covering.kind() != Kind.HANG) {
      return covering;
    }
    // A hang through a wait shows less than its prediction, but its threads have met.
    for (Meeting meeting : steering.meetings()) {
      for (Target target : plan.targets) {
        if (target.had(meeting) && stuck.containsAll(meeting.threadIds())) {
          return target.finding().withHang(null).withHangOf(covering);
        }
      }
    }
    return covering;
  }

  /** Tells, once, of each target that has not hung. */
  public void conclude() {
    if (concluded.getAndSet(true)) {
      return;
    }
    steering.pause(Long.MAX_VALUE / 2);
    Set<String> hung =
        validator.inspector.findings().stream()
            .filter(finding -> finding.hang() != null)
            .map(Finding::id)
            .collect(Collectors.toSet());
    List<Meeting> meetings = steering.meetings();
    for (Target target : plan.targets) {
      if (!hung.contains(target.finding().id())) {
        outbox.post(target.outcome(meetings));
      }
    }
  }
}
