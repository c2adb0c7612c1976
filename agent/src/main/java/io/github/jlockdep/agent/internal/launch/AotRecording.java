package io.github.jlockdep.agent.internal.launch;

import io.github.jlockdep.agent.internal.misc.CDS;

/**
 * A JVM that records an ahead-of-time cache leaves out each class that an agent has changed, and
 * crashes as it exits if those are the JDK's own core classes.
 */
final class AotRecording {
  static final String OBSTACLE = "it records an AOT cache, and would crash on classes with hooks";

  private static final int FIRST_RELEASE = 25;

  private AotRecording() {}

  /** Call it once the JDK's internals are open to the agent. */
  static boolean isUnderWay() {
    if (Runtime.version().feature() < FIRST_RELEASE) {
      return false;
    }
    try {
      return CDS.isDumpingStaticArchive();
    } catch (LinkageError unknown) {
      return false;
    }
  }
}
