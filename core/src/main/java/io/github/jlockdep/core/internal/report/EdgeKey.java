package io.github.jlockdep.core.internal.report;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Mode;
import java.util.Comparator;

/** What identifies a dependency in every JVM. */
public record EdgeKey(String from, Mode heldMode, String to, Mode wantedMode) {
  public static final Comparator<EdgeKey> ORDER =
      Comparator.comparing(EdgeKey::from)
          .thenComparing(EdgeKey::to)
          .thenComparing(EdgeKey::heldMode)
          .thenComparing(EdgeKey::wantedMode);

  public static EdgeKey of(EdgeInfo edge) {
    return new EdgeKey(
        edge.held().name(), edge.heldMode(), edge.wanted().name(), edge.wantedMode());
  }
}
