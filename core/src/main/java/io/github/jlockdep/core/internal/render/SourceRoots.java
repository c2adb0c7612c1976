package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.text.Frame;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the file of a stack frame in a repository, whatever its modules and languages. The tree is
 * listed once, when the first frame is looked up. For one thread at a time.
 */
public final class SourceRoots {
  private static final Set<String> EXTENSIONS =
      Set.of("java", "kt", "kts", "groovy", "gvy", "scala", "sc", "clj", "cljc", "aj", "xtend");
  private static final Set<String> OUTPUT_FOLDERS = Set.of("target", "build", "out", "bin");
  private static final List<String> BUILD_FILES =
      List.of(
          "pom.xml",
          "build.gradle",
          "build.gradle.kts",
          "settings.gradle",
          "settings.gradle.kts",
          "build.sbt",
          "build.xml");

  private static final char UNDECODABLE = 0xfffd;

  private final Path root;
  private final Map<String, List<SourceFile>> byConventionalPath = new HashMap<>();
  private @Nullable Map<String, List<Path>> byFileName;

  private SourceRoots(Path root) {
    this.root = root;
  }

  public static SourceRoots under(Path repositoryRoot) {
    return new SourceRoots(repositoryRoot);
  }

  /** The frame's file, or null for code from elsewhere. */
  @Nullable SourceFile find(Frame frame) throws IOException {
    if (frame.file().isEmpty()) {
      return null;
    }
    List<SourceFile> files = byConventionalPath.get(frame.conventionalPath());
    if (files == null) {
      files = candidates(frame);
      byConventionalPath.put(frame.conventionalPath(), files);
    }
    // Modules may each have a class of one name; the frame cannot be on a line without code.
    for (SourceFile file : files) {
      if (!file.line(frame.line()).isBlank()) {
        return file;
      }
    }
    return files.isEmpty() ? null : files.get(0);
  }

  /** The build file at the top of the repository, if it has one. */
  @Nullable SourceFile buildFile() throws IOException {
    for (String name : BUILD_FILES) {
      if (Files.isRegularFile(root.resolve(name)) && Files.isReadable(root.resolve(name))) {
        return SourceFile.read(root.resolve(name), name);
      }
    }
    return null;
  }

  private List<SourceFile> candidates(Frame frame) throws IOException {
    Path top = root.toRealPath();
    if (byFileName == null) {
      byFileName = list(top);
    }
    List<SourceFile> files = new ArrayList<>();
    for (Path path : byFileName.getOrDefault(frame.file(), List.of())) {
      SourceFile file = SourceFile.read(path, textOf(path, top));
      if (file.holds(frame)) {
        files.add(file);
      }
    }
    files.sort(Comparator.comparing(SourceFile::isTest).thenComparing(SourceFile::path));
    return files;
  }

  /** Links are not followed: code scanning shows no result in a linked file. */
  private static Map<String, List<Path>> list(Path top) throws IOException {
    Map<String, List<Path>> paths = new HashMap<>();
    Files.walkFileTree(
        top,
        new SimpleFileVisitor<Path>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return folder.equals(top) || mayHoldSources(folder, top)
                ? FileVisitResult.CONTINUE
                : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            String name = file.getFileName().toString();
            String extension = name.substring(name.lastIndexOf('.') + 1);
            if (attributes.isRegularFile()
                && EXTENSIONS.contains(extension)
                && Files.isReadable(file)) {
              String path = textOf(file, top);
              paths
                  .computeIfAbsent(
                      path.substring(path.lastIndexOf('/') + 1), unused -> new ArrayList<>())
                  .add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
            return FileVisitResult.CONTINUE;
          }
        });
    return paths;
  }

  /** The path from the top. Under the C locale, only a URI keeps its non-ASCII letters. */
  private static String textOf(Path file, Path top) {
    String text = top.relativize(file).toString().replace(File.separatorChar, '/');
    return text.indexOf(UNDECODABLE) < 0 ? text : top.toUri().relativize(file.toUri()).getPath();
  }

  /** A package or a module may be called "build" too. */
  private static boolean mayHoldSources(Path folder, Path top) {
    String name = folder.getFileName().toString();
    if (name.startsWith(".") || name.equals("node_modules")) {
      return false;
    }
    if (!OUTPUT_FOLDERS.contains(name) || isModule(folder)) {
      return true;
    }
    Path parent = Objects.requireNonNull(folder.getParent());
    return !parent.equals(top) && !isModule(parent);
  }

  private static boolean isModule(Path folder) {
    return Files.isDirectory(folder.resolve("src/main"))
        || BUILD_FILES.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
  }
}
