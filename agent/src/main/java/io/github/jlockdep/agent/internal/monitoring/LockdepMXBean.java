package io.github.jlockdep.agent.internal.monitoring;

/** The live views, as the commands of the same names print them. An empty filter admits all. */
public interface LockdepMXBean {
  String findings();

  String hangs();

  String stats();

  String classes(String filter);

  String chains(String filter);

  String held();

  String contention(String filter);
}
