package io.github.jlockdep.agent.internal.misc;

/** Stands in for the JDK's class of this name, which tells of class data sharing. */
public final class CDS {
  private CDS() {}

  /** Not on JDK 17. */
  public static native boolean isDumpingStaticArchive();
}
