package io.github.jlockdep.core.internal.validator.order;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.support.Epoch;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.Settings;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.List;
import java.util.Set;

/**
 * The entrance to this layer. Only a chain that is not in the cache, or that lies on a cycle and
 * has new objects, takes the graph's lock.
 */
public final class LockOrder {
  public final Dependencies dependencies;
  public final ObjectGraph objects;

  private final ChainCache chains;
  private final Grader grader;
  private final ChainChecker checker;
  private final SlowPath checkChain;
  private final SlowPath noteWriter;

  public LockOrder(
      Dependencies dependencies,
      Namer namer,
      Findings findings,
      GraphLock graphLock,
      Settings settings,
      Limits limits) {
    this.dependencies = dependencies;
    objects = new ObjectGraph(limits);
    chains = new ChainCache(limits);
    grader = new Grader(dependencies, objects, findings, namer.sites, settings);
    checker =
        new ChainChecker(
            dependencies, objects, chains, new ChainLog(limits), grader, findings, namer);
    checkChain =
        new SlowPath(graphLock) {
          @Override
          protected void run(ThreadEvent event) {
            checker.check(event);
          }
        };
    noteWriter =
        new SlowPath(graphLock) {
          @Override
          protected void run(ThreadEvent event) {
            checker.noteWriter(event);
          }
        };
  }

  /** Only one thread at a time may add one. */
  public void addListener(OrderListener listener) {
    checker.addListener(listener);
  }

  /** Checks the entry on top, and tells whether the same acquisition need not be checked again. */
  public boolean validate(ThreadLocks thread, HeldLock entry) {
    if (LockFlags.has(entry.flags, LockFlags.TRY | LockFlags.SILENT)) {
      return true;
    }
    if (thread.untracked > 0) {
      return false;
    }
    if (LockFlags.excludesReaders(entry.flags)
        && isNewWriter(thread, entry)
        && !noteWriter.enter(thread, 1, true)) {
      return false;
    }
    if (thread.depth == 1) {
      return true;
    }
    boolean watched = entry.lockClass.watched;
    if (watched && chains.contains(checker.settledKey(entry))) {
      return true;
    }
    if (chains.contains(entry.key)) {
      long objectKey = watched ? checker.objectKey(thread) : 0;
      if (objectKey == 0 || objects.seen(objectKey)) {
        return true;
      }
    }
    // Whether these objects must be met again shows only in what the check has marked as seen.
    return checkChain.enter(thread, 1, true) && !entry.lockClass.watched;
  }

  /** Whether {@link #validate} can come out differently for other objects of the same classes. */
  public boolean dependsOnObjects(ThreadLocks thread, HeldLock entry) {
    if (LockFlags.has(entry.flags, LockFlags.TRY | LockFlags.SILENT)) {
      return false;
    }
    return LockFlags.excludesReaders(entry.flags)
        || (entry.lockClass.watched
            && ChainChecker.staysInComponent(thread)
            && !chains.contains(checker.settledKey(entry)));
  }

  private boolean isNewWriter(ThreadLocks thread, HeldLock entry) {
    Tag tag = entry.tag;
    if (!entry.lockClass.hasWriter || tag == null) {
      return !entry.lockClass.hasWriter;
    }
    return !tag.written
        || (tag.writerGates != null && (thread.depth == 1 || !chains.contains(entry.key)));
  }

  /** Records an acquisition that no hook has seen. This and what follows need the graph's lock. */
  public void record(ThreadEvent event, HeldLock wanted) {
    checker.record(event, wanted, true);
  }

  public List<ChainLog.Chain> loggedChains() {
    return checker.log.all();
  }

  public int cachedChains() {
    return chains.size();
  }

  /** How many chains were not in the cache. */
  public long misses() {
    return checker.misses;
  }

  /** Lets go of collected objects, and of the classes that went with their loaders. */
  public void forget(Set<LockClass> gone) {
    objects.sweep(gone);
    if (!gone.isEmpty()) {
      dependencies.remove(gone);
      checker.log.forget(gone);
      grader.forget(gone);
      chains.clear();
      Epoch.advance();
    }
  }
}
