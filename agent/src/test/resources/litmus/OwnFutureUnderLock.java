// expect: circular-dependency
// mentions: OwnFutureUnderLock.CHANNEL
// tags: resources
// prove: hang
// hang: stalled

import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A library's own future is awaited under a lock that was needed to end an earlier wait on it. */
public class OwnFutureUnderLock {
  static final Object CHANNEL = new Object();

  static final class Reply implements Future<String> {
    private volatile String value;
    private volatile Thread waiter;

    void set(String result) {
      value = result;
      LockSupport.unpark(waiter);
    }

    @Override
    public String get() {
      waiter = Thread.currentThread();
      while (value == null) {
        LockSupport.park(this);
      }
      return value;
    }

    @Override
    public String get(long timeout, TimeUnit unit) {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean isDone() {
      return value != null;
    }

    @Override
    public boolean cancel(boolean interrupt) {
      return false;
    }

    @Override
    public boolean isCancelled() {
      return false;
    }
  }

  static Reply request(boolean cached) {
    Reply reply = new Reply();
    Runnable answer =
        () -> {
          LockSupport.parkNanos(100_000_000);
          if (!cached) {
            synchronized (CHANNEL) {
            }
          }
          reply.set("pong");
        };
    new Thread(answer).start();
    return reply;
  }

  public static void main(String[] args) throws Exception {
    request(false).get();
    Scenario.run(
        args,
        () -> {
          synchronized (CHANNEL) {
            request(!Scenario.proving(args)).get();
          }
        });
  }
}
