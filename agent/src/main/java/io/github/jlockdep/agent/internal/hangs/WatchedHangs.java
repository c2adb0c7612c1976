package io.github.jlockdep.agent.internal.hangs;

import io.github.jlockdep.agent.internal.hangs.jvm.Jvm;
import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.core.internal.hang.HangAnswer;
import io.github.jlockdep.core.internal.hang.Predictions;
import io.github.jlockdep.core.internal.hang.StuckGroup;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.Validator;
import java.lang.instrument.Instrumentation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The real hangs of a watched JVM: each becomes a finding, or is added to the one that foretold it.
 */
public final class WatchedHangs {
  /** A short program ends before this, and then loads none of the classes that read threads. */
  private static final long FIRST_LOOK_NANOS = 4_000_000_000L;

  private final Options options;
  private final Validator validator;
  private final Outbox outbox;
  private final Instrumentation instrumentation;
  private final @Nullable Steered steered;
  private final long began = System.nanoTime();
  private @Nullable HangWatch watch;
  private @Nullable Jvm jvm;
  private volatile boolean refused;

  public WatchedHangs(
      Options options,
      Validator validator,
      Outbox outbox,
      Instrumentation instrumentation,
      @Nullable Steered steered) {
    this.steered = steered;
    this.options = options;
    this.validator = validator;
    this.outbox = outbox;
    this.instrumentation = instrumentation;
  }

  /** What hangs now. Any thread may ask. */
  public HangAnswer inquire(Duration stall) {
    return HangInquiry.of(
        instrumentation, new HookObservations(validator), validator.inspector::findings, stall);
  }

  /** The hangs that are there now, also those that the watchdog has yet to report. */
  public List<Finding> current() {
    List<Finding> hangs = new ArrayList<>();
    if (options.looksForHangs() && !refused) {
      for (Finding hang : inquire(HangInquiry.USUAL_STALL).hangs()) {
        hangs.add(hang.withSuppressed(hang.suppressed() || validator.inspector.isSuppressed(hang)));
      }
    }
    return hangs;
  }

  /** The findings so far, and the {@link #current} hangs. */
  public List<Finding> findingsNow() {
    List<Finding> hangs = current();
    Map<String, Finding> all = new LinkedHashMap<>();
    validator.inspector.findings().forEach(finding -> all.put(finding.id(), finding));
    hangs.forEach(hang -> all.merge(hang.id(), hang, Finding::withHangOf));
    return List.copyOf(all.values());
  }

  /**
   * For the reporter thread. Tells whether it has reported a hang that counts.
   *
   * @param hinted whether some thread is known to stand still at a lock or in an initializer
   */
  public boolean look(boolean hinted) {
    try {
      return !refused && lookAndReport(hinted);
    } catch (SecurityException | ExceptionInInitializerError failure) {
      refused = true;
      Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
      outbox.noticeOnce(
          "hangs-unseen", "real hangs go unseen, as the threads cannot be read: " + cause);
      return false;
    }
  }

  private boolean lookAndReport(boolean hinted) {
    boolean early = watch == null && !hinted && System.nanoTime() - began < FIRST_LOOK_NANOS;
    if (!options.looksForHangs() || early) {
      return false;
    }
    Duration stall = Duration.ofSeconds(options.stallSeconds());
    if (watch == null || jvm == null) {
      jvm = new Jvm(instrumentation);
      watch = new HangWatch(jvm, new HookObservations(validator), stall);
    }
    boolean counts = false;
    for (StuckGroup group : watch.look(hinted)) {
      if (steered != null && steered.mayHaveCaused(group, stall)) {
        watch = null; // It has to be seen anew.
      } else {
        counts |= validator.inspector.hung(findingFor(group, stall)).counts(options.threshold());
      }
    }
    for (String gap : jvm.gaps()) {
      outbox.noticeOnce("hangs-unseen:" + gap, gap);
    }
    return counts;
  }

  private Finding findingFor(StuckGroup group, Duration stall) {
    Finding confirmed = steered == null ? null : steered.findingFor(group, stall);
    return confirmed != null && confirmed.kind() != Kind.HANG
        ? confirmed
        : Predictions.findingFor(group, stall, validator.inspector.findings());
  }
}
