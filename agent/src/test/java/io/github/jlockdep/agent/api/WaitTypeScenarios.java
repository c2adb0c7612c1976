package io.github.jlockdep.agent.api;

import static io.github.jlockdep.agent.api.Steps.expectTrue;
import static io.github.jlockdep.agent.api.Steps.hold;
import static io.github.jlockdep.agent.api.Steps.map;
import static io.github.jlockdep.agent.api.Steps.monitor;
import static io.github.jlockdep.agent.api.Steps.mutex;
import static io.github.jlockdep.agent.api.Steps.under;

import io.github.jlockdep.Lockdep;
import io.github.jlockdep.RcuDomain;
import io.github.jlockdep.Scope;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

final class WaitTypeScenarios {
  private static final String INVALID = "invalid-wait-context";

  private WaitTypeScenarios() {}

  /** The kernel's example: a lock that may sleep under one that spins. */
  @Gives(value = INVALID, saying = "which may sleep")
  static void aSleepingLockUnderASpinningOne() throws Exception {
    Lock outer = mutex("raw");
    Lock inner = mutex("sleeping");
    hold(outer, inner);
    hold(outer, inner);
    hold(Lockdep.nonBlocking(outer), inner);
  }

  @Gives(noNote = true)
  static void spinningLocksUnderAnyOthers() throws Exception {
    Lock tried = mutex("tried");
    hold(mutex("sleeping"), spinning("outer"), Lockdep.nonBlocking(map("inner")));
    under(
        spinning("outer"),
        () -> {
          expectTrue(tried.tryLock());
          tried.unlock();
          new StringBuffer().append(new ConcurrentHashMap<>().computeIfAbsent("a", key -> key));
        });
  }

  @Gives(
      value = {INVALID, INVALID, INVALID, INVALID, INVALID, INVALID, INVALID, INVALID, INVALID},
      saying = {"sleeps under", "parks under", "waits under", "might block under"})
  static void eachWayToBlockUnderALock() throws Exception {
    int count = 0;
    for (Steps.Step way : waysToBlock()) {
      under(spinning("lock" + count++), way);
    }
  }

  @Gives
  static void eachWayToBlockAfterTheLockAndTheScope() throws Exception {
    for (Steps.Step way : waysToBlock()) {
      hold(spinning("lock"));
      Lockdep.nonBlockingThread().close();
      way.run();
    }
  }

  @Gives
  static void waitingOnTheLockItselfReleasesIt() throws Exception {
    Object lock = spinning("a");
    under(lock, () -> lock.wait(1));
  }

  @Gives(
      value = {INVALID, INVALID},
      saying = "on a non-blocking thread")
  static void aThreadSleepsAndTakesASleepingLock() throws Exception {
    Lock lock = mutex("a");
    hold(lock);
    hold(lock);
    try (Scope loop = Lockdep.nonBlockingThread()) {
      Thread.sleep(1);
      hold(lock);
    }
  }

  @Gives
  static void aThreadParksForAContendedLockThatIsNonBlocking() throws Exception {
    ReentrantLock lock = Lockdep.nonBlocking(mutex("a"));
    lock.lock();
    Future<?> loop =
        Steps.start(
            () -> {
              try (Scope scope = Lockdep.nonBlockingThread()) {
                hold(lock);
              }
            });
    while (!lock.hasQueuedThreads()) {
      Thread.onSpinWait();
    }
    for (long until = System.nanoTime() + 50_000_000; System.nanoTime() < until; ) {
      Thread.onSpinWait(); // It has queued, and parks next.
    }
    lock.unlock();
    loop.get();
  }

  @Gives(
      value = {INVALID, INVALID, INVALID, INVALID, INVALID, INVALID},
      saying = "blocks on a socket")
  static void blockingSockets() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        Socket client = new Socket();
        SocketChannel channel = SocketChannel.open()) {
      under(spinning("connect"), () -> client.connect(server.getLocalSocketAddress()));
      under(spinning("accept"), () -> server.accept().getOutputStream().write(1));
      under(spinning("read"), () -> client.getInputStream().read());
      under(spinning("channelConnect"), () -> channel.connect(server.getLocalSocketAddress()));
      under(spinning("channelWrite"), () -> channel.write(ByteBuffer.allocate(1)));
      try (Socket peer = server.accept()) {
        peer.getOutputStream().write(1);
        under(spinning("channelRead"), () -> channel.read(ByteBuffer.allocate(1)));
      }
    }
  }

  @Gives
  static void channelsThatDoNotBlock() throws Exception {
    try (ServerSocketChannel server = ServerSocketChannel.open()) {
      server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      server.configureBlocking(false);
      under(spinning("a"), server::accept);
      try (SocketChannel channel = SocketChannel.open(server.getLocalAddress())) {
        channel.configureBlocking(false);
        under(spinning("a"), () -> channel.read(ByteBuffer.allocate(1)));
      }
    }
  }

  private static Object spinning(String name) {
    return Lockdep.nonBlocking(monitor(name));
  }

  private static List<Steps.Step> waysToBlock() {
    Object monitor = Lockdep.nonBlocking(monitor("waitedOn"));
    Lock timed = mutex("timed");
    Thread current = Thread.currentThread();
    return List.of(
        () -> Thread.sleep(1),
        () -> TimeUnit.MILLISECONDS.sleep(1),
        () -> LockSupport.parkNanos(1),
        () -> new CountDownLatch(1).await(50, TimeUnit.MILLISECONDS),
        () -> under(monitor, () -> monitor.wait(1)),
        () -> current.join(1),
        () -> Lockdep.mightBlock(),
        () -> new RcuDomain(Steps.own("rcu")).mightWaitForReaders(),
        () -> {
          expectTrue(timed.tryLock(1, TimeUnit.SECONDS));
          timed.unlock();
        });
  }
}
