package io.github.jlockdep.agent.harm;

/** Looks at the agent's own record of this thread, where a report would hide a stale entry. */
final class HeldStack {
  private HeldStack() {}

  /** How many locks the agent believes that this thread holds; 0 without the agent. */
  static int depth() {
    try {
      Class<?> type = Class.forName("io.github.jlockdep.agent.internal.hooks.Watch", false, null);
      Object locks = type.getMethod("thread").invoke(type.getField("current").get(null));
      return (Integer) locks.getClass().getMethod("depth").invoke(locks);
    } catch (ClassNotFoundException noAgent) {
      return 0;
    } catch (ReflectiveOperationException changed) {
      throw new AssertionError(changed);
    }
  }
}
