import io.github.jlockdep.LockMap;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/** A spin lock, a semaphore and a file lock join the graph, and turn out to form a cycle. */
public class CustomLocks {
  static final AtomicBoolean SPIN = new AtomicBoolean();
  static final LockMap SPIN_MAP = new LockMap("counters");
  static final Semaphore PERMIT = new Semaphore(1);
  static final LockMap PERMIT_MAP = new LockMap("uploads");
  static final LockMap FILE_MAP = new LockMap("index file");

  interface Work {
    void run() throws IOException;
  }

  static void spinning(Work work) throws IOException {
    SPIN_MAP.acquire(LockMap.Mode.WRITE);
    while (!SPIN.compareAndSet(false, true)) {
      Thread.onSpinWait();
    }
    try {
      work.run();
    } finally {
      SPIN_MAP.release();
      SPIN.set(false);
    }
  }

  static void withPermit(Work work) throws IOException {
    PERMIT_MAP.acquire(LockMap.Mode.WRITE);
    PERMIT.acquireUninterruptibly();
    try {
      work.run();
    } finally {
      PERMIT_MAP.release();
      PERMIT.release();
    }
  }

  static void withFile(FileChannel file, Work work) throws IOException {
    FILE_MAP.acquire(LockMap.Mode.WRITE);
    try (FileLock lock = file.lock()) {
      work.run();
    } finally {
      FILE_MAP.release();
    }
  }

  public static void main(String[] args) throws IOException {
    Path path = Files.createTempFile("index", ".lock");
    try (FileChannel file =
        FileChannel.open(path, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
      withFile(file, () -> withPermit(() -> {}));
      withPermit(() -> spinning(() -> {}));
      spinning(() -> withFile(file, () -> {})); // circular-dependency
    }
  }
}
