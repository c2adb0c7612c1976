package io.github.jlockdep.agent.internal.output;

import io.github.jlockdep.agent.internal.misc.Unsafe;
import io.github.jlockdep.agent.internal.options.Options;
import io.github.jlockdep.agent.internal.options.StartUpException;
import io.github.jlockdep.agent.internal.options.UserPaths;
import io.github.jlockdep.core.internal.files.Links;
import io.github.jlockdep.core.internal.files.Ownership;
import io.github.jlockdep.core.internal.report.ReportWriter;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Creates this JVM's file in the report folder, which other JVMs may share. */
public final class ReportFile {
  private ReportFile() {}

  /**
   * Creates the file and writes its first line, so that a folder that is no good shows at once. A
   * full disk is no fault of the options: the program runs, and the writer fails when it is used.
   */
  public static ReportWriter create(String folder, String version, Options options)
      throws StartUpException {
    boolean created = false;
    try {
      Path directory = Links.resolve(UserPaths.of(folder));
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      long pid = pid();
      ReportWriter writer = new ReportWriter(open(directory, pid));
      created = true;
      writer.run(version, pid, mainClass(), options.given());
      writer.flush();
      return writer;
    } catch (IOException | InvalidPathException failure) {
      if (failure instanceof IOException cause && (created || isOnFullDisk(new File(folder)))) {
        return new ReportWriter(Unwritable.because(cause));
      }
      throw new StartUpException("cannot write a report into '" + folder + "': " + plain(failure));
    }
  }

  /** Where it can, it does without {@link ProcessHandle}, which sets up a thread pool to start. */
  private static long pid() {
    try {
      return Long.parseLong(Files.readSymbolicLink(Path.of("/proc/self")).toString());
    } catch (IOException | RuntimeException elsewhere) {
      return ProcessHandle.current().pid();
    }
  }

  private static boolean isOnFullDisk(File folder) {
    File existing = folder.getAbsoluteFile();
    while (!existing.exists() && existing.getParentFile() != null) {
      existing = existing.getParentFile();
    }
    return existing.isDirectory() && existing.getTotalSpace() > 0 && existing.getUsableSpace() == 0;
  }

  private static final class Unwritable extends OutputStream {
    private final IOException cause;

    private Unwritable(IOException cause) {
      this.cause = cause;
    }

    static OutputStream because(IOException cause) {
      return new Unwritable(cause);
    }

    @Override
    public void write(int oneByte) throws IOException {
      throw cause;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      throw cause;
    }
  }

  /** Containers share pids, so the name has the time too, and is never one that exists. */
  private static OutputStream open(Path directory, long pid) throws IOException {
    // A channel costs start-up time and loads the JDK's network library, which reads its settings
    // only once. But a plain stream opens the file by name after it was created.
    boolean reopen =
        UserPaths.canBeSpelled(directory)
            && directory.toFile().canWrite()
            && Ownership.protectsFiles(directory);
    for (long stamp = System.currentTimeMillis(); ; stamp++) {
      Path file = directory.resolve("jlockdep-" + pid + "-" + stamp + ".jsonl");
      try {
        if (!reopen) {
          return streamOn(
              FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
        }
        if (file.toFile().createNewFile()) {
          return new FileOutputStream(file.toFile());
        }
      } catch (FileAlreadyExistsException ignored) {
        // The next stamp may be free.
      }
    }
  }

  /**
   * A plain stream needs no direct memory, which the application may have used up, and an interrupt
   * does not close it.
   */
  private static OutputStream streamOn(FileChannel channel) {
    Unsafe unsafe = Unsafe.getUnsafe();
    Object descriptor;
    try {
      descriptor = unsafe.getReference(channel, unsafe.objectFieldOffset(channel.getClass(), "fd"));
    } catch (InternalError noSuchField) {
      descriptor = null;
    }
    if (!(descriptor instanceof FileDescriptor opened)) {
      return Channels.newOutputStream(channel);
    }
    return new FileOutputStream(opened) {
      @Override
      public void close() throws IOException {
        channel.close(); // Also keeps it reachable: its cleaner would close the file.
      }
    };
  }

  /** The main class or jar, without the program's arguments, which may hold secrets. */
  private static String mainClass() {
    String command = System.getProperty("sun.java.command", "");
    String classPath = System.getProperty("java.class.path", "");
    if (classPath.endsWith(".jar") && command.startsWith(classPath)) {
      return new File(classPath).getName();
    }
    int space = command.indexOf(' ');
    return space < 0 ? command : command.substring(0, space);
  }

  private static String plain(Exception failure) {
    if (failure instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is not a folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return failure instanceof NoSuchFileException
        ? "the folder cannot be created"
        : String.valueOf(failure.getMessage());
  }
}
