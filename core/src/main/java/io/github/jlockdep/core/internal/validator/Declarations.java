package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.model.Declaration;
import java.util.List;
import java.util.Objects;

/**
 * The checks of what the application, or its rules file, has declared. A method that is given a
 * thread is called by that thread, while it is not busy.
 */
public final class Declarations {
  public final Assertions assertions;
  public final Nesting nesting;
  public final Primitives primitives;
  public final WaitTypes waitTypes;
  public final Contexts contexts;
  private final Ledger ledger;
  private final Traits traits;

  Declarations(Ledger ledger, Validator validator) {
    this.ledger = ledger;
    traits = new Traits(ledger, validator.threads);
    assertions = new Assertions(ledger, traits, validator.threads);
    nesting = new Nesting(ledger, traits, validator, assertions);
    waitTypes = new WaitTypes(ledger, traits);
    primitives = new Primitives(ledger, traits, validator, nesting, waitTypes);
    contexts = new Contexts(ledger, traits);
  }

  /** Adopts the declarations of the rules file. Call it once, before any lock is watched. */
  public void adopt(List<Declaration> rules) {
    for (Declaration rule : rules) {
      boolean interrupt = rule.verb() == Declaration.Verb.INTERRUPT_CONTEXT;
      if (interrupt || rule.verb() == Declaration.Verb.AWAITED_CONTEXT) {
        contexts.declare(rule.text(), rule.number(), interrupt);
      }
    }
    int[] named = new int[rules.size()];
    for (int i = 0; i < named.length; i++) {
      switch (rules.get(i).verb()) {
        case THREAD_IN_CONTEXT, LOCK_AWAITS_CONTEXT, LOCK_MASKS_CONTEXT ->
            named[i] = contexts.named(rules.get(i).text());
        case NON_BLOCKING_LOCK, NON_BLOCKING_THREAD -> waitTypes.begin();
        default -> {}
      }
    }
    traits.adopt(rules, named);
  }

  /** Ends what one of the methods that return a {@link Section} began. */
  public void leave(ThreadLocks thread, Section section) {
    if (section.closed || section.owner != this.traits) {
      return;
    }
    if (section.thread != thread) {
      ledger.outbox.noticeOnce(
          "api-misuse:scope", "a scope of the API was closed by another thread, and stays open");
      return;
    }
    section.closed = true;
    switch (section.what) {
      case Section.PIN -> assertions.unpin(section);
      case Section.READ -> primitives.release(thread, Objects.requireNonNull(section.lock));
      case Section.NON_BLOCKING -> waitTypes.leave(thread);
      default -> contexts.leave(section);
    }
  }

  /** Checks the entry on top, and tells whether the same acquisition need not be checked again. */
  boolean validate(ThreadLocks thread, HeldLock entry) {
    try {
      Traits.OfThread own = traits.of(thread);
      Nesting.Hint hint = nesting.classify(thread, own, entry);
      if (entry.silent()) {
        return true;
      }
      boolean known = waitTypes.acquiring(thread, own, entry);
      known &= nesting.validate(thread, own, entry, hint);
      known &= contexts.acquiring(thread, own, entry);
      return known && hint == null && own.scopes == 0 && !traits.differsByObject(thread);
    } catch (LockRefusedException refusal) {
      throw refusal;
    } catch (RuntimeException | OutOfMemoryError failure) {
      ledger.outbox.fault(failure);
      return false;
    }
  }

  void waits(ThreadLocks thread, Object lock, int how) {
    try {
      assertions.waitsOn(thread, lock, how);
      waitTypes.blocks(thread, "waits", lock, true);
    } catch (LockRefusedException refusal) {
      throw refusal;
    } catch (RuntimeException | OutOfMemoryError failure) {
      ledger.outbox.fault(failure);
    }
  }
}
