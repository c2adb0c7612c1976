package io.github.jlockdep.agent.internal.lang;

/** The hooks where a thread blocks, and where the JVM's own contexts begin. Not an API. */
public final class JLockdepContexts {
  private JLockdepContexts() {}

  public static void sleeping() {}
}
