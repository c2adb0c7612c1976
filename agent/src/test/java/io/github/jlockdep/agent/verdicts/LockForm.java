package io.github.jlockdep.agent.verdicts;

/**
 * A type of lock and a way to hold it, as source text. {@code @} is the lock, {@code #} the body.
 */
enum LockForm {
  BLOCK("Object", "synchronized (@) { # }", null),
  METHOD("Guard", "@.hold(() -> { # });", null),
  REENTRANT("ReentrantLock", "", ""),
  INTERRUPTIBLE("ReentrantLock", "@.lockInterruptibly(); try { # } finally { @.unlock(); }", null),
  WRITE("ReentrantReadWriteLock", "", ".writeLock()"),
  READ("ReentrantReadWriteLock", "", ".readLock()"),
  STAMPED_WRITE(
      "StampedLock", "@.writeLock(); try { # } finally { check(@.tryUnlockWrite()); }", null),
  STAMPED_WRITE_VIEW("StampedLock", "", ".asWriteLock()"),
  STAMPED_READ("StampedLock", "", ".asReadLock()");

  /** Each case has its own, so that its locks are not of one type with those of other cases. */
  static final String GUARD =
      "static class Guard { synchronized void hold(Work body) throws Exception { body.run(); } }\n";

  final String type;
  private final String template;
  private final String view;

  LockForm(String type, String template, String view) {
    this.type = type;
    this.template = template;
    this.view = view;
  }

  String field(String name) {
    return "final %1$s %2$s = new %1$s();\n".formatted(type, name);
  }

  String hold(String lock, String body) {
    return view == null ? fill(template, lock, body) : holdAfter("@.lock();", lock, body);
  }

  /** Takes the lock with the given statement. Only for forms that {@link #isLock}. */
  String holdAfter(String taking, String lock, String body) {
    return fill(taking + " try { # } finally { @.unlock(); }", lock + view, body);
  }

  String releaseAndTake(String lock) {
    return fill("@.unlock(); @.lock();", lock + view, "");
  }

  /** Takes the lock as a writer, so that its readers can be blocked. */
  String write(String lock) {
    return (this == READ ? WRITE : this == STAMPED_READ ? STAMPED_WRITE : this).hold(lock, "");
  }

  /** Whether the form goes through the interface {@code Lock}. */
  boolean isLock() {
    return view != null;
  }

  boolean shared() {
    return this == READ || this == STAMPED_READ;
  }

  boolean reentrant() {
    return !type.equals("StampedLock");
  }

  private static String fill(String template, String lock, String body) {
    return template.replace("@", lock).replace("#", "\n" + body + "\n");
  }
}
