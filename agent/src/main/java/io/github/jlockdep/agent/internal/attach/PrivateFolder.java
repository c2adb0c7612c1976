package io.github.jlockdep.agent.internal.attach;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.jlockdep.core.internal.files.Ownership;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A folder that only this process's user can enter. No link in it is followed, and each file is
 * created anew.
 *
 * <p>Once the folder is removed, anyone can make another of its name. So it is held open, and its
 * files are reached through that handle. Where the system has no such handles, the folder is
 * checked again before each use.
 */
final class PrivateFolder implements Closeable {
  /**
   * A channel copies each write to direct memory, of which the application may have left little.
   */
  private static final int BYTES_PER_WRITE = 4096;

  final Path path;
  private final @Nullable SecureDirectoryStream<Path> handle;

  private PrivateFolder(Path path, @Nullable SecureDirectoryStream<Path> handle) {
    this.path = path;
    this.handle = handle;
  }

  /** Fails if the path is a link, another user's, or open to others. */
  @SuppressWarnings("StreamResourceLeak") // The result owns the stream.
  static PrivateFolder open(Path path) throws IOException {
    requirePrivate(path);
    // With the dot, a pipe that has just taken the folder's place fails instead of blocking.
    DirectoryStream<Path> stream = Files.newDirectoryStream(path.resolve("."));
    boolean kept = false;
    try {
      if (!(stream instanceof SecureDirectoryStream<Path> handle)) {
        return new PrivateFolder(path, null);
      }
      Ownership named = Ownership.of(path);
      if (!named.isPrivate()
          || !named.describes(
              handle.getFileAttributeView(BasicFileAttributeView.class).readAttributes())) {
        throw notPrivate(path);
      }
      kept = true;
      return new PrivateFolder(path, handle);
    } finally {
      if (!kept) {
        stream.close();
      }
    }
  }

  /** Whether a regular file has this name. */
  boolean has(String name) throws IOException {
    Path file = locate(name);
    try {
      BasicFileAttributes attributes =
          handle == null
              ? Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS)
              : handle
                  .getFileAttributeView(file, BasicFileAttributeView.class, NOFOLLOW_LINKS)
                  .readAttributes();
      return attributes.isRegularFile();
    } catch (NoSuchFileException absent) {
      return false;
    }
  }

  FileChannel create(String name) throws IOException {
    return channel(name, Set.of(CREATE_NEW, WRITE));
  }

  FileChannel openToRead(String name) throws IOException {
    return channel(name, Set.of(READ, NOFOLLOW_LINKS));
  }

  /** Null unless a regular file has this name. */
  byte @Nullable [] read(String name) throws IOException {
    if (!has(name)) {
      return null;
    }
    try (InputStream in = Channels.newInputStream(openToRead(name))) {
      return in.readAllBytes();
    } catch (NoSuchFileException justRemoved) {
      return null;
    }
  }

  /** A reader sees the old contents or the new, and never a part. */
  void replace(String name, byte[] contents) throws IOException {
    String draft = draftOf(name);
    deleteFile(draft);
    try (OutputStream out = Channels.newOutputStream(create(draft))) {
      for (int from = 0; from < contents.length; from += BYTES_PER_WRITE) {
        out.write(contents, from, Math.min(BYTES_PER_WRITE, contents.length - from));
      }
    }
    if (handle == null) {
      Files.move(locate(draft), locate(name), StandardCopyOption.ATOMIC_MOVE);
    } else {
      handle.move(locate(draft), handle, locate(name));
    }
  }

  /** Deletes the file, if it exists, and any draft of it. */
  void delete(String name) throws IOException {
    deleteFile(draftOf(name));
    deleteFile(name);
  }

  @Override
  public void close() throws IOException {
    if (handle != null) {
      handle.close();
    }
  }

  private void deleteFile(String name) throws IOException {
    try {
      if (handle == null) {
        Files.delete(locate(name));
      } else {
        handle.deleteFile(locate(name));
      }
    } catch (NoSuchFileException ignored) {
      // That is the aim.
    }
  }

  private FileChannel channel(String name, Set<OpenOption> options) throws IOException {
    return handle == null
        ? FileChannel.open(locate(name), options)
        : (FileChannel) handle.newByteChannel(locate(name), options);
  }

  private Path locate(String name) throws IOException {
    if (handle != null) {
      return Path.of(name);
    }
    requirePrivate(path);
    return path.resolve(name);
  }

  private static String draftOf(String name) {
    return name + ".draft";
  }

  /** Windows has no modes, but gives each user a temporary folder of their own. */
  private static void requirePrivate(Path path) throws IOException {
    if (!Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS).isDirectory()
        || (Ownership.isKnownFor(path) && !Ownership.of(path).isPrivate())) {
      throw notPrivate(path);
    }
  }

  private static IOException notPrivate(Path path) {
    return new FileSystemException(path.toString(), null, "not a private folder of this user");
  }
}
