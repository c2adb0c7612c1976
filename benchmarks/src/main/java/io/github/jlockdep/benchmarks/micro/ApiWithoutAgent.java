package io.github.jlockdep.benchmarks.micro;

import io.github.jlockdep.LockContext;
import io.github.jlockdep.LockMap;
import io.github.jlockdep.Lockdep;
import io.github.jlockdep.RcuDomain;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each group of the API's calls should cost as much as {@link #noCall}, and allocate nothing. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("try") // A scope is opened only to be closed.
public class ApiWithoutAgent {
  private final Object lock = new Object();
  private final LockMap map = new LockMap("map");
  private final LockContext context = LockContext.interrupt("context", 0);
  private final RcuDomain domain = new RcuDomain("domain");

  @Benchmark
  public Object noCall() {
    return lock;
  }

  @Benchmark
  public Object assertions() {
    Lockdep.assertHeld(lock);
    Lockdep.assertNotHeld(map);
    Lockdep.assertNoneHeld();
    try (var pin = Lockdep.pin(lock)) {
      return lock;
    }
  }

  @Benchmark
  public Object nesting() {
    return Lockdep.ordered(Lockdep.nested(Lockdep.setClass(lock, "name"), 1), 2);
  }

  @Benchmark
  public Object lockMap() {
    map.acquire(LockMap.Mode.WRITE);
    map.release();
    Lockdep.mightLock(lock);
    return lock;
  }

  @Benchmark
  public Object contexts() {
    try (var inside = context.enter();
        var loop = Lockdep.nonBlockingThread()) {
      context.mightWait();
      return lock;
    }
  }

  @Benchmark
  public Object readSection() {
    try (var section = domain.read()) {
      return domain.dereference(lock, Lockdep.isHeld(map));
    }
  }
}
