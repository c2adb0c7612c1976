package io.github.jlockdep.agent.internal.primitives;

/**
 * A value that a woven method passes to a hook.
 *
 * @param number a parameter's index, or the constant
 */
public record Argument(Kind kind, String field, int number) {
  public static final Argument RESULT = new Argument(Kind.RESULT, "", 0);
  public static final Argument THIS = new Argument(Kind.THIS, "", 0);
  public static final Argument CLASS = new Argument(Kind.CLASS, "", 0);
  public static final Argument NULL = new Argument(Kind.NULL, "", 0);
  public static final Argument SITE = new Argument(Kind.SITE, "", 0);
  public static final Argument MONITOR_SITE = new Argument(Kind.MONITOR_SITE, "", 0);

  /** Where the value comes from. */
  public enum Kind {
    /** What the method returns or throws. It can only be a hook's first argument. */
    RESULT,
    THIS,
    /** The class that declares the method. */
    CLASS,
    NULL,
    /** A field of {@code this} that the same class declares. */
    FIELD,
    PARAMETER,
    CONSTANT,
    /** The number of a new site, which stands for the method. */
    SITE,
    /** The same, for a synchronized method as the place where its monitor is taken. */
    MONITOR_SITE
  }

  static Argument field(String name) {
    return new Argument(Kind.FIELD, name, 0);
  }

  /** Counts from 0. */
  static Argument parameter(int index) {
    return new Argument(Kind.PARAMETER, "", index);
  }

  static Argument constant(int value) {
    return new Argument(Kind.CONSTANT, "", value);
  }

  static Argument constant(boolean value) {
    return constant(value ? 1 : 0);
  }
}
