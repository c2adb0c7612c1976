package io.github.jlockdep.core.internal.validator;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.naming.Domains;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import io.github.jlockdep.core.internal.validator.findings.Settings;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Plays scripts of {@link Step}s to a real validator, as the hooks would. */
final class Rig {
  static final String CYCLE_ERROR = "circular-dependency error";
  static final String CYCLE_WARNING = "circular-dependency warning";
  static final String RECURSION_ERROR = "recursive-locking error";

  final Outbox outbox = new Outbox();
  final Validator validator;
  private final Function<String, LockType> types;
  private final Map<String, Object> locks = new ConcurrentHashMap<>();
  private final Map<String, Integer> sites = new ConcurrentHashMap<>();
  private final AtomicLong threadIds = new AtomicLong();

  Rig(LockType type) {
    this(lock -> type);
  }

  Rig(Function<String, LockType> types) {
    this(types, false);
  }

  Rig(Function<String, LockType> types, boolean refuses) {
    this(types, new Settings(Severity.WARNING, refuses, false, Suppressions.NONE, Map.of()));
  }

  Rig(Function<String, LockType> types, Settings settings) {
    this.types = types;
    validator = new Validator(new FakeHost(), settings, outbox);
  }

  /**
   * Runs the scripts, which semicolons separate, each on a new thread that ends holding nothing.
   */
  Rig run(String scripts) {
    for (String script : scripts.split(" *; *")) {
      ThreadLocks thread = newThread();
      List<Step> held = Step.heldAfter(play(thread, script));
      for (int i = held.size() - 1; i >= 0; i--) {
        validator.release(thread, lock(held.get(i).lock()), flags(held.get(i)));
      }
      assertThat(thread.depth()).as("locks held after %s", script).isZero();
      validator.lifecycle.threadEnds(thread);
    }
    return this;
  }

  ThreadLocks newThread() {
    return validator.threads.add(Thread.currentThread(), threadIds.incrementAndGet());
  }

  /** Scripts that differ only in which locks of a class they take stand for the same code. */
  List<Step> play(ThreadLocks thread, String script) {
    List<Step> steps = Step.parse(script);
    String code = script.replaceAll("\\d", "");
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      Object lock = lock(step.lock());
      switch (step.action()) {
        case TAKE -> validator.acquire(thread, lock, lock, site(code, i), flags(step));
        case TRY ->
            validator.acquire(thread, lock, lock, site(code, i), flags(step) | LockFlags.TRY);
        case RELEASE -> validator.release(thread, lock, flags(step));
        case WAIT -> validator.waitOn(thread, lock, site(code, i), flags(step));
      }
    }
    return steps;
  }

  Object lock(String name) {
    return locks.computeIfAbsent(name, this::newLock);
  }

  /** All findings, notes too. Fails if the validator swallowed a fault of its own on the way. */
  List<Finding> findings() {
    if (outbox.faults() > 0) {
      throw new AssertionError(
          outbox.drain().stream().filter(Throwable.class::isInstance).toList());
    }
    return validator.inspector.findings();
  }

  List<Finding> loud() {
    return findings().stream().filter(it -> it.severity() != Severity.NOTE).toList();
  }

  /** The errors and warnings, each as {@code "kind severity"}. */
  List<String> verdicts() {
    return loud().stream().map(it -> it.kind().label() + " " + it.severity().label()).toList();
  }

  private Object newLock(String name) {
    Object lock = new Object();
    Domains domains = validator.namer.domains;
    LockName id = LockName.of(name.replaceAll("\\d", ""), "java.lang.Object", Origin.FIELD);
    validator.namer.declare(lock, domains.intern(domains.boot, id));
    return lock;
  }

  private int flags(Step step) {
    return types.apply(step.lock()).flags
        | (step.mode().shared() ? LockFlags.SHARED : 0)
        | (step.mode() == Mode.RECURSIVE_READ ? LockFlags.RECURSIVE : 0);
  }

  private int site(String code, int index) {
    Namer namer = validator.namer;
    return sites.computeIfAbsent(
        index + code,
        key ->
            namer.sites.add(
                new Site(namer.domains.boot, "shop.Bank", "work", "Bank.java", index + 1)));
  }
}
