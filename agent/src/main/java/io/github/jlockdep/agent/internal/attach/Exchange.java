package io.github.jlockdep.agent.internal.attach;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * One request and its answer, as files in a {@link PrivateFolder}. The command line makes the
 * folder, and removes it when it has its answer or gives up.
 *
 * <p>A JVM that is busy keeps the load of the agent queued, however long, so the agent must ask
 * whether the command still waits. One that is killed cannot remove its request. It therefore locks
 * a file while it waits, which the system releases when the process ends.
 */
public final class Exchange {
  public static final String COMMAND = "command";
  public static final String BUILD = "build";
  public static final String STALL = "stall";

  /** Comes before the name of each agent option in a request, as in a system property. */
  public static final String OPTION = "jlockdep.";

  private static final String REQUEST = "request";
  private static final String WAITING = "waiting";
  private static final String PROGRESS = "progress";
  private static final String REPLY = "reply";

  private static final String DONE = "done\n";
  private static final String REFUSED = "refused\n";
  private static final int REMOVAL_TRIES = 5;

  private final PrivateFolder folder;
  private volatile @Nullable FileChannel waiting;

  /** The agent's answer: a text for standard output, or the reason why there is none. */
  public record Reply(boolean done, String text) {}

  private Exchange(PrivateFolder folder) {
    this.folder = folder;
  }

  /** Equal for two jars with the same contents. */
  public static String buildOf(ZipFile jar) {
    long sum =
        jar.stream().mapToLong(entry -> entry.getCrc() * (entry.getName().hashCode() | 1)).sum();
    return Long.toHexString(sum);
  }

  /** The command line's end, in a folder that it has just made. */
  public static Exchange begin(Path folder) throws IOException {
    return new Exchange(PrivateFolder.open(folder));
  }

  /** The agent's end. Null unless a command of the JVM's own user waits in that folder. */
  public static @Nullable Exchange join(@Nullable String folder) {
    if (folder == null || folder.isEmpty()) {
      return null;
    }
    try {
      Exchange exchange = new Exchange(PrivateFolder.open(Path.of(folder)));
      if (exchange.isAwaited()) {
        return exchange;
      }
      exchange.leave();
      return null;
    } catch (IOException | InvalidPathException goneOrNotPrivate) {
      return null;
    }
  }

  public void send(Properties request) throws IOException {
    FileChannel locked = folder.create(WAITING);
    waiting = locked;
    try {
      locked.lock();
    } catch (IOException noLocksOnThisFileSystem) {
      folder.delete(WAITING);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    request.store(bytes, null);
    folder.replace(REQUEST, bytes.toByteArray());
  }

  /** A number that rises while the agent is getting on, and on a second line what it is doing. */
  public @Nullable String progress() throws IOException {
    return read(PROGRESS);
  }

  public @Nullable Reply reply() throws IOException {
    String text = read(REPLY);
    return text == null
        ? null
        : new Reply(text.startsWith(DONE), text.substring(text.indexOf('\n') + 1));
  }

  /** Takes the request back and removes the folder. */
  public void withdraw() {
    try {
      FileChannel locked = waiting;
      if (locked != null) {
        locked.close();
      }
      for (int tries = 0; tries < REMOVAL_TRIES; tries++) {
        for (String name : List.of(REQUEST, WAITING, PROGRESS, REPLY)) {
          folder.delete(name);
        }
        try {
          Files.delete(folder.path);
          return;
        } catch (DirectoryNotEmptyException ignored) {
          // The agent was just writing.
        }
      }
    } catch (IOException ignored) {
      // It lies among the temporary files, and only its owner can read it.
    }
  }

  /** Whether the command still waits. That of an older build locks no file. */
  boolean isAwaited() {
    try {
      if (folder.has(WAITING)) {
        try (FileChannel file = folder.openToRead(WAITING)) {
          if (file.tryLock(0, Long.MAX_VALUE, true) != null) {
            return false;
          }
        }
      }
      return folder.has(REQUEST);
    } catch (IOException gone) {
      return false;
    }
  }

  Properties request() throws IOException {
    byte[] bytes = folder.read(REQUEST);
    if (bytes == null) {
      throw givenUp();
    }
    Properties request = new Properties();
    request.load(new ByteArrayInputStream(bytes));
    return request;
  }

  void tell(String progress) throws IOException {
    write(PROGRESS, progress);
  }

  void answer(Reply reply) throws IOException {
    write(REPLY, (reply.done() ? DONE : REFUSED) + reply.text());
  }

  /** Answers with a reason, unless the command line has given up, and leaves. */
  public void refuse(String reason) {
    try {
      answer(new Reply(false, reason));
    } catch (IOException ignored) {
      // Nobody is left to tell.
    } finally {
      leave();
    }
  }

  /** Closes the agent's end. */
  void leave() {
    try {
      folder.close();
    } catch (IOException ignored) {
      // Nothing was written through the handle itself.
    }
  }

  private @Nullable String read(String name) throws IOException {
    byte[] bytes = folder.read(name);
    return bytes == null ? null : new String(bytes, StandardCharsets.UTF_8);
  }

  private void write(String name, String text) throws IOException {
    if (!isAwaited()) {
      throw givenUp();
    }
    folder.replace(name, text.getBytes(StandardCharsets.UTF_8));
  }

  private static IOException givenUp() {
    return new IOException("the command was given up");
  }
}
