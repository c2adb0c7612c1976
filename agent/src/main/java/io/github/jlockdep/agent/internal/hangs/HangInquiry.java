package io.github.jlockdep.agent.internal.hangs;

import io.github.jlockdep.agent.internal.hangs.jvm.Jvm;
import io.github.jlockdep.agent.internal.hangs.waits.Observations;
import io.github.jlockdep.agent.internal.hangs.waits.Sampler;
import io.github.jlockdep.core.internal.hang.HangAnswer;
import io.github.jlockdep.core.internal.hang.HangDetector;
import io.github.jlockdep.core.internal.hang.Predictions;
import io.github.jlockdep.core.internal.hang.StuckGroup;
import io.github.jlockdep.core.internal.model.Finding;
import java.lang.instrument.Instrumentation;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** Tells what hangs right now. It changes nothing, and records nothing. */
public final class HangInquiry {
  /** Whoever asks already believes that something hangs, and is waiting for the answer. */
  public static final Duration USUAL_STALL = Duration.ofSeconds(3);

  private HangInquiry() {}

  public static HangAnswer ofUnwatched(Instrumentation instrumentation, Duration stall) {
    return of(instrumentation, Observations.NONE, List::of, stall);
  }

  /** It takes the stall time only if threads stand still whose hang is not certain. */
  static HangAnswer of(
      Instrumentation instrumentation,
      Observations observed,
      Supplier<List<Finding>> predictions,
      Duration stall) {
    Jvm jvm = new Jvm(instrumentation);
    List<StuckGroup> groups = HangDetector.observe(() -> Sampler.sampleAll(jvm, observed), stall);
    List<Finding> known = predictions.get();
    return new HangAnswer(
        groups.stream().map(group -> Predictions.findingFor(group, stall, known)).toList(),
        jvm.gaps());
  }
}
