package io.github.jlockdep.core.internal.validator.resources;

import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.WaitNamer;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.validator.declared.LockEvents;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.order.LockOrder;
import io.github.jlockdep.core.internal.validator.waits.Signals;
import io.github.jlockdep.core.internal.validator.waits.Waits;
import org.jspecify.annotations.Nullable;

/** The entrance to this layer. Each rule is called by the thread that it is given. */
public final class Resources {
  /** These two also stand for locks, and so stay on under {@code waits=false}. */
  public final Semaphores semaphores;

  public final Synchronizers synchronizers;

  /** Null unless waits that are not locks are checked. */
  public final @Nullable Awaited awaited;

  /** The rules of what is only waited for. */
  public static final class Awaited {
    public final Queues queues;
    public final Barriers barriers;
    public final Stages stages;
    public final Pools pools;
    public final Parking parking;

    private Awaited(Signals signals, WaitNamer names, GraphLock graphLock) {
      queues = new Queues(signals, names, graphLock);
      barriers = new Barriers(signals, names, graphLock);
      stages = new Stages(names);
      pools = new Pools(signals, names);
      parking = new Parking(signals, names);
    }
  }

  public Resources(
      LockEvents locks,
      Host host,
      Namer namer,
      LockOrder order,
      GraphLock graphLock,
      @Nullable Waits waits,
      Limits limits) {
    Signals signals = waits == null ? null : waits.signals;
    Holdings holdings = new Holdings(locks, signals, host, order, graphLock);
    semaphores = new Semaphores(holdings, signals, namer, graphLock, limits);
    synchronizers = new Synchronizers(holdings, semaphores, signals, host, namer);
    awaited = signals == null ? null : new Awaited(signals, namer.waits, graphLock);
  }
}
