package io.github.jlockdep.agent.internal.weave;

/**
 * A call of one hook at the edge of a method.
 *
 * @param arguments one letter each, in order: {@code R} the result or exception on the stack,
 *     {@code T} this, {@code C} the class, {@code S} the field {@code sync}, {@code O} the outer
 *     instance, {@code K} the constant, {@code Q} the field {@code workQueue}, {@code #} a site for
 *     the entry of a synchronized method, {@code %} any other site, or a digit for that parameter.
 *     A hook that returns an int replaces the first parameter
 */
record Hook(String owner, String name, String descriptor, String arguments, int constant) {
  static final String LOCKS = "java/lang/JLockdepHooks";
  static final String LIFECYCLE = "java/lang/JLockdepLifecycle";
  static final String OBJECT = "Ljava/lang/Object;";

  static Hook locks(String name, String parameters, String arguments, int constant) {
    return new Hook(LOCKS, name, "(" + parameters + ")V", arguments, constant);
  }

  static Hook lifecycle(String name, String parameters, String arguments) {
    return new Hook(LIFECYCLE, name, "(" + parameters + ")V", arguments, 0);
  }
}
