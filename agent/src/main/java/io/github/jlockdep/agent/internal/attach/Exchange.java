package io.github.jlockdep.agent.internal.attach;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Properties;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The folder through which the command line and the agent talk. Only their user can enter it. The
 * command line makes it, and removes it when it has its answer or gives up.
 */
public record Exchange(Path folder) {
  public static final String COMMAND = "command";
  public static final String BUILD = "build";

  /** Comes before the name of each agent option in a request, as in a system property. */
  public static final String OPTION = "jlockdep.";

  private static final String DONE = "done\n";
  private static final String REFUSED = "refused\n";

  /** The agent's answer: a text for standard output, or the reason why there is none. */
  public record Reply(boolean done, String text) {}

  /** Equal for two jars with the same contents. */
  public static String buildOf(ZipFile jar) {
    long sum =
        jar.stream().mapToLong(entry -> entry.getCrc() * (entry.getName().hashCode() | 1)).sum();
    return Long.toHexString(sum);
  }

  public void send(Properties request) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("request"))) {
      request.store(out, null);
    }
  }

  Properties request() throws IOException {
    Properties request = new Properties();
    try (InputStream in = Files.newInputStream(folder.resolve("request"))) {
      request.load(in);
    }
    return request;
  }

  void tell(String progress) throws IOException {
    replace("progress", progress);
  }

  void answer(Reply reply) throws IOException {
    replace("reply", (reply.done() ? DONE : REFUSED) + reply.text());
  }

  /** Answers with a reason, unless the command line has given up. */
  public void refuse(String reason) {
    try {
      answer(new Reply(false, reason));
    } catch (IOException ignored) {
      // Nobody is left to tell.
    }
  }

  /** A number that rises while the agent is getting on, and on a second line what it is doing. */
  public @Nullable String progress() throws IOException {
    return read("progress");
  }

  public @Nullable Reply reply() throws IOException {
    String text = read("reply");
    return text == null
        ? null
        : new Reply(text.startsWith(DONE), text.substring(text.indexOf('\n') + 1));
  }

  private @Nullable String read(String name) throws IOException {
    try {
      return Files.readString(folder.resolve(name));
    } catch (NoSuchFileException notYet) {
      return null;
    }
  }

  private void replace(String name, String text) throws IOException {
    Path draft = folder.resolve(name + ".draft");
    // A plain stream needs no direct memory, which the application may have used up.
    try (OutputStream out = new FileOutputStream(draft.toFile())) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }
}
