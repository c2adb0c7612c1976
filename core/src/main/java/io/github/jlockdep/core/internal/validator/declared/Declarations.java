package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.model.Declaration;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.contexts.Contexts;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.LockRefusedException;
import io.github.jlockdep.core.internal.validator.findings.Settings;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.Section;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.Threads;
import io.github.jlockdep.core.internal.validator.order.LockOrder;
import java.util.List;

/**
 * The checks of what the application, or its rules file, has declared. A method that is given a
 * thread is called by that thread, while it is not busy.
 */
public final class Declarations {
  public final Assertions assertions;
  public final Nesting nesting;
  public final CustomLocks customLocks;
  public final WaitTypes waitTypes;
  public final Contexts contexts;
  private final Threads threads;
  private final Outbox outbox;
  private final DeclarationTable table;

  /**
   * What the checks use of the earlier layers, and the way back in for the application's own locks.
   */
  public record Wiring(
      Host host,
      Namer namer,
      Threads threads,
      Findings findings,
      GraphLock graphLock,
      LockOrder order,
      LockEvents validator) {}

  public Declarations(
      Annotations entrance, Wiring with, Settings settings, Limits limits, Outbox outbox) {
    this.outbox = outbox;
    threads = with.threads();
    Host host = with.host();
    Namer namer = with.namer();
    Violation.Factory violations = new Violation.Factory(with.graphLock(), with.findings());
    table = new DeclarationTable(entrance, threads, namer, limits);
    contexts =
        new Contexts(with.order().dependencies, with.findings(), with.graphLock(), outbox, table);
    assertions = new Assertions(host, namer, threads, table, violations, settings.refuses());
    nesting = new Nesting(namer, with.order(), table, assertions, contexts, violations);
    waitTypes = new WaitTypes(host, namer.sites, table, violations);
    customLocks =
        new CustomLocks(host, namer, with.validator(), table, nesting, waitTypes, violations);
  }

  /** Adopts the declarations of the rules file. Call it once, before any lock is watched. */
  public void adopt(List<Declaration> rules) {
    contexts.adopt(rules);
    for (Declaration rule : rules) {
      if (rule.verb() == Declaration.Verb.NON_BLOCKING_LOCK
          || rule.verb() == Declaration.Verb.NON_BLOCKING_THREAD) {
        waitTypes.begin();
      }
    }
    table.adopt(rules);
  }

  /** Ends what one of the methods that return a {@link Section} began. */
  public void leave(ThreadLocks thread, Section section) {
    if (section.closed() || section.thread.owner != threads) {
      return;
    }
    if (section.thread != thread) {
      outbox.noticeOnce(
          "api-misuse:scope", "a scope of the API was closed by another thread, and stays open");
      return;
    }
    section.close();
  }

  /** Checks the entry on top, and tells whether the same acquisition need not be checked again. */
  boolean validate(ThreadLocks thread, HeldLock entry) {
    try {
      ThreadDeclaration own = table.of(thread);
      Nesting.Hint hint = nesting.classify(thread, own, entry);
      if (entry.silent()) {
        return true;
      }
      boolean known = waitTypes.acquiring(thread, own, entry);
      known &= nesting.validate(thread, own, entry, hint);
      known &= contexts.acquiring(thread, entry);
      return known && hint == null && own.scopes == 0 && !table.differsByObject(thread);
    } catch (LockRefusedException refusal) {
      throw refusal;
    } catch (RuntimeException | OutOfMemoryError failure) {
      outbox.fault(failure);
      return false;
    }
  }

  void waits(ThreadLocks thread, Object lock, int flags) {
    try {
      assertions.waitsOn(thread, lock, flags);
      waitTypes.blocks(thread, "waits", lock, true);
    } catch (LockRefusedException refusal) {
      throw refusal;
    } catch (RuntimeException | OutOfMemoryError failure) {
      outbox.fault(failure);
    }
  }
}
