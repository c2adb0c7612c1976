package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.report.ReportException;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** Finds report files, and the repository that they speak of. */
public final class ReportFiles {
  private ReportFiles() {}

  /** The {@code *.jsonl} files at any depth of a folder; or the path itself, if it is a file. */
  public static List<Path> under(Path place) throws ReportException {
    if (!Files.exists(place)) {
      throw new ReportException("no report in " + place + ": it does not exist");
    }
    if (!Files.isDirectory(place)) {
      return List.of(place);
    }
    List<Path> files = new ArrayList<>();
    try {
      Files.walkFileTree(
          place, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new Finder(files));
    } catch (IOException failure) {
      throw new ReportException(place + ": cannot be read: " + failure);
    }
    return files;
  }

  /** The top of the Git checkout that holds the folder, or else the folder. */
  public static Path repositoryOf(Path folder) {
    Path absolute = folder.toAbsolutePath();
    for (Path above = absolute; above != null; above = above.getParent()) {
      if (Files.exists(above.resolve(".git"))) {
        return above;
      }
    }
    return absolute;
  }

  private static final class Finder extends SimpleFileVisitor<Path> {
    private final List<Path> files;

    Finder(List<Path> files) {
      this.files = files;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (file.toString().endsWith(".jsonl") && !attributes.isOther()) {
        files.add(file);
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
      if (failure instanceof FileSystemLoopException) {
        return FileVisitResult.CONTINUE;
      }
      throw failure;
    }
  }
}
