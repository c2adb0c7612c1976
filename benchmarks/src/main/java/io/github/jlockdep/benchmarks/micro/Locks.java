package io.github.jlockdep.benchmarks.micro;

import com.google.common.util.concurrent.CycleDetectingLockFactory;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Makes the JDK's locks, or Guava's. */
@State(Scope.Benchmark)
public class Locks {
  private static final CycleDetectingLockFactory FACTORY =
      CycleDetectingLockFactory.newInstance(CycleDetectingLockFactory.Policies.THROW);

  @Param("false")
  public boolean guava;

  Lock create() {
    return guava ? FACTORY.newReentrantLock("lock") : new ReentrantLock();
  }
}
