package io.github.jlockdep.agent.internal.weave;

/** The hooks in the JDK where a thread blocks, and where the JVM's own contexts begin. */
final class ContextAdvice {
  static final String HOOKS = "java/lang/JLockdepContexts";

  private ContextAdvice() {}

  static void addTo(JdkAdvice table) {}

  /** Whether the method, which is named {@code sleep}, is native and so has no hook of its own. */
  static boolean isNativeSleep(ClassFile file, int method) {
    String owner = file.memberOwner(method);
    return file.memberDescriptor(method).equals("(J)V")
        && "java/lang/Thread".equals(owner.equals(file.name) ? file.getSuperName() : owner)
        && Runtime.version().feature() < 19;
  }
}
