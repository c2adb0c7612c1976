package io.github.jlockdep.agent.internal.primitives;

import io.github.jlockdep.core.internal.validator.held.LockFlags;
import org.jspecify.annotations.Nullable;

/** The hooks at the start of a method, before each return, and when it throws. */
public record Advice(
    @Nullable HookCall before, @Nullable HookCall after, @Nullable HookCall thrown) {
  public static final Advice INSTANCE_MONITOR = monitor(Argument.THIS);
  public static final Advice CLASS_MONITOR = monitor(Argument.CLASS);

  /** For a synchronized method under which nothing can lock or wait. */
  public static final Advice LEAF = before(Hook.LEAF.with(Argument.THIS, Argument.MONITOR_SITE));

  public static final Advice BUFFER_LEAF =
      before(Hook.BUFFER_LEAF.with(Argument.THIS, Argument.MONITOR_SITE));

  public static final Advice INITIALIZER =
      around(Hook.INITIALIZES.with(Argument.CLASS), Hook.INITIALIZED.with(Argument.CLASS));

  /** At the start of a static method or a constructor, for whoever called it. */
  public static final Advice CLASS_USE = before(Hook.USES.with(Argument.CLASS, Argument.SITE));

  /** The method through which the JVM asks a loader for a class, and each override of it. */
  public static final Advice LOADS_CLASS =
      around(Hook.LOADS_CLASS.with(Argument.THIS), Hook.LOADED_CLASS.with(Argument.THIS));

  /** A method that may be {@code DataSource.getConnection}. */
  public static final Advice LENDS_CONNECTION =
      new Advice(
          Hook.BORROWS.with(Argument.THIS, Argument.SITE),
          Hook.BORROWED.with(Argument.RESULT, Argument.THIS, Argument.SITE),
          null);

  public static final Advice CLOSES_CONNECTION = before(Hook.GIVES_BACK.with(Argument.THIS));

  public static final Advice CONSTRUCTOR = around(null, Hook.CONSTRUCTOR_ENDS.with());

  /** Around a wait that {@code held} can show. */
  static final Advice WAIT = around(null, Hook.WAIT_ENDS.with());

  /**
   * Around a wait with a time limit. It goes first: later advice asks whether the limit counts.
   *
   * @param time the index of the parameter, which the unit follows
   */
  static Advice limitedBy(int time) {
    return around(
        Hook.LIMITED.with(Argument.parameter(time), Argument.parameter(time + 1)),
        Hook.WAIT_ENDS.with());
  }

  static Advice before(HookCall call) {
    return new Advice(call, null, null);
  }

  /** Not if the method throws. */
  static Advice after(HookCall call) {
    return new Advice(null, call, null);
  }

  static Advice around(@Nullable HookCall before, HookCall atEitherEnd) {
    return new Advice(before, atEitherEnd, atEitherEnd);
  }

  /**
   * The lock goes on the stack first, so that no hook has to run between winning and returning.
   *
   * @param holder the object whose type names the lock
   * @param tried the hook that judges the result, if the method can give up
   */
  static Advice acquires(Argument lock, Argument holder, int flags, @Nullable Hook tried) {
    Argument bits = Argument.constant(flags);
    Hook locking = LockFlags.has(flags, LockFlags.TIMED) ? Hook.LOCKING_TIMED : Hook.LOCKING;
    return new Advice(
        locking.with(lock, holder, bits),
        tried == null ? null : tried.with(Argument.RESULT, lock, bits),
        Hook.UNLOCKED.with(lock, bits));
  }

  static Advice releases(Argument lock, Argument holder, int flags) {
    return new Advice(
        null,
        Hook.UNLOCKED.with(lock, Argument.constant(flags)),
        Hook.UNLOCK_FAILED.with(Argument.RESULT, lock, holder));
  }

  /** Whether {@code waits=false} leaves it out. */
  boolean isForWaits() {
    HookCall any = before != null ? before : after;
    return any != null
        && (any.hook().owner.equals(Hook.Owners.WAITS)
            || any.hook().owner.equals(Hook.Owners.CLASSES));
  }

  private static Advice monitor(Argument monitor) {
    return around(Hook.ENTERED.with(monitor, Argument.MONITOR_SITE), Hook.EXIT.with(monitor));
  }
}
