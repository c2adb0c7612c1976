package io.github.jlockdep.core.internal.validator.resources;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Awaitable;
import io.github.jlockdep.core.internal.naming.WaitNamer;
import java.util.ArrayList;
import java.util.List;

/** Whoever waits for a stage of a future waits for each of its sources. */
public final class Stages {
  /** How many futures a stage is known to wait for. */
  private static final int SOURCES = 32;

  private final WaitNamer names;

  Stages(WaitNamer names) {
    this.names = names;
  }

  /** The stage cannot complete before its source does. */
  @DontInline
  public void made(Object stage, Object source) {
    Awaitable before = names.find(source);
    Awaitable after = before == null ? null : names.addWithinBudget(stage, before.node);
    if (before != null && after != null) {
      after.pool = before.pool;
      after.sources = before.sources;
    }
  }

  /** The stage cannot complete before this source does, which is one of several. */
  @DontInline
  public void combines(Object stage, Object source) {
    Awaitable before = names.find(source);
    Awaitable after = before == null ? null : names.find(stage);
    if (before != null && after == null) {
      after = names.addWithinBudget(stage, before.node);
    }
    if (before != null && after != null && after.sources.size() < SOURCES) {
      List<Awaitable> sources = new ArrayList<>(after.sources);
      sources.addAll(before.sources.isEmpty() ? List.of(before) : before.sources);
      after.sources = sources;
    }
  }
}
