package io.github.jlockdep.benchmarks.micro;

import java.util.concurrent.locks.Lock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Code that makes many objects which are, or could be, locks. */
@State(Scope.Thread)
public class Allocations {
  private final Object server = new Object();
  private int served;

  private static final class MonitorRequest {
    final Object monitor = new Object();
  }

  private static final class LockRequest {
    final Lock lock;

    LockRequest(Locks locks) {
      lock = locks.create();
    }
  }

  @Benchmark
  public Object plainObject() {
    return new Object();
  }

  /** The buffer does not escape, so without an agent the JIT can drop its locking. */
  @Benchmark
  public String stringBuffer() {
    @SuppressWarnings("JdkObsolete") // Its locking is what is measured.
    StringBuffer text = new StringBuffer();
    return text.append("request ").append(served++ & 0xff).append('.').toString();
  }

  @Benchmark
  public Object requestMonitor() {
    MonitorRequest request = new MonitorRequest();
    synchronized (request.monitor) {
      serve();
    }
    return request;
  }

  @Benchmark
  public Object requestLock(Locks locks) {
    LockRequest request = new LockRequest(locks);
    request.lock.lock();
    try {
      serve();
    } finally {
      request.lock.unlock();
    }
    return request;
  }

  /** Takes a second lock, so that the new one's class has to be looked up. */
  private void serve() {
    synchronized (server) {
      served++;
    }
  }
}
