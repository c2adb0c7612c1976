package io.github.jlockdep.agent.internal.live;

import io.github.jlockdep.agent.internal.contention.Contention;
import io.github.jlockdep.agent.internal.contention.Tally;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.validator.Validator;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The counts and times of each lock class and mode, like {@code /proc/lock_stat}. */
final class ContentionView {
  private static final int TOP_SITES = 4;

  private ContentionView() {}

  static Table of(Validator validator, Query query) {
    Table table =
        new Table(
            "contention",
            "acquisitions",
            "methodEntries",
            "contentions",
            "waitTotal",
            "waitMean",
            "waitMax",
            "holdTotal",
            "holdMean",
            "holdMax",
            "mode",
            "class",
            "sites");
    for (LockClass lockClass : ClassesView.admitted(validator, query, List.of())) {
      for (Mode mode : List.of(Mode.WRITE, Mode.READ)) {
        Tally tally = tallyOf(lockClass, mode);
        if (tally != null && tally.acquisitions.get() + tally.waits.count.get() > 0) {
          table.add(
              tally.acquisitions.get(),
              tally.methodEntries.get(),
              tally.waits.count.get(),
              Duration.ofNanos(tally.waits.total.get()),
              meanOf(tally.waits),
              Duration.ofNanos(tally.waits.greatest.get()),
              Duration.ofNanos(tally.holds.total.get()),
              meanOf(tally.holds),
              Duration.ofNanos(tally.holds.greatest.get()),
              mode.label(),
              lockClass.id.name(),
              topSites(tally, validator.namer.sites));
        }
      }
      Contention contention = Contention.current;
      if (query.reset() && contention != null) {
        contention.reset(lockClass);
      }
    }
    table.sortDown(Query.Order.ACQUISITIONS.column);
    table.sortDown(query.order().column);
    return table;
  }

  static long acquisitionsOf(LockClass lockClass) {
    long sum = 0;
    for (Mode mode : List.of(Mode.WRITE, Mode.READ)) {
      Tally tally = tallyOf(lockClass, mode);
      sum += tally == null ? 0 : tally.acquisitions.get();
    }
    return sum;
  }

  private static @Nullable Tally tallyOf(LockClass lockClass, Mode mode) {
    Contention contention = Contention.current;
    return contention == null ? null : contention.find(lockClass, mode.shared());
  }

  private static Duration meanOf(Tally.Times times) {
    return Duration.ofNanos(times.total.get() / Math.max(1, times.count.get()));
  }

  private static List<String> topSites(Tally tally, Sites sites) {
    return tally.contendingSites().entrySet().stream()
        .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
        .limit(TOP_SITES)
        .map(
            site ->
                site.getValue()
                    + " at "
                    + Objects.requireNonNullElse(sites.frame(site.getKey()), "an unwoven frame"))
        .toList();
  }
}
