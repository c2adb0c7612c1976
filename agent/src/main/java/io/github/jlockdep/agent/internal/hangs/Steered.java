package io.github.jlockdep.agent.internal.hangs;

import io.github.jlockdep.core.internal.hang.StuckGroup;
import io.github.jlockdep.core.internal.model.Finding;
import java.time.Duration;

/** What the search for hangs must ask in a run whose threads jlockdep holds up. */
public interface Steered {
  /** If so, no thread is held up until the hang has had time to show again. */
  boolean mayHaveCaused(StuckGroup hang, Duration stall);

  /** The finding of the earlier run that the hang confirms; else one of the kind {@code hang}. */
  Finding findingFor(StuckGroup hang, Duration stall);
}
