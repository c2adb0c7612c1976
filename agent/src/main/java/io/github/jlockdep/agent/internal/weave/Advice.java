package io.github.jlockdep.agent.internal.weave;

import org.jspecify.annotations.Nullable;

/** The hooks at the start of a method, before each return, and when it throws. */
record Advice(@Nullable Hook before, @Nullable Hook after, @Nullable Hook thrown) {
  static final Advice INSTANCE_MONITOR = monitor("T");
  static final Advice CLASS_MONITOR = monitor("C");

  static Advice before(Hook hook) {
    return new Advice(hook, null, null);
  }

  static Advice after(Hook hook) {
    return new Advice(null, hook, null);
  }

  static Advice around(@Nullable Hook before, Hook atEitherEnd) {
    return new Advice(before, atEitherEnd, atEitherEnd);
  }

  private static Advice monitor(String monitor) {
    return around(
        Hook.locks("entered", Hook.OBJECT + "I", monitor + "#", 0),
        Hook.locks("exit", Hook.OBJECT, monitor, 0));
  }
}
