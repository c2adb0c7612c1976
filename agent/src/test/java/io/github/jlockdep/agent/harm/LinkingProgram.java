package io.github.jlockdep.agent.harm;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Loads and verifies, without initializing it, each class of a JDK module or of the class path. */
public final class LinkingProgram {
  public static void main(String[] modules) throws IOException {
    List<String> files = new ArrayList<>();
    for (String module : modules) {
      Path root = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("modules", module);
      try (Stream<Path> all = Files.walk(root)) {
        all.forEach(file -> files.add(root.relativize(file).toString()));
      }
    }
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (entry.endsWith(".jar")) {
        try (ZipFile jar = new ZipFile(entry)) {
          jar.stream().forEach(file -> files.add(file.getName()));
        }
      }
    }
    System.out.println("linked " + files.stream().filter(LinkingProgram::links).count());
  }

  private static boolean links(String file) {
    if (!file.endsWith(".class") || file.contains("-info") || file.startsWith("META-INF")) {
      return false;
    }
    String name = file.substring(0, file.length() - ".class".length()).replace('/', '.');
    try {
      // HotSpot links a class before it lists its members.
      Class.forName(name, false, ClassLoader.getSystemClassLoader()).getDeclaredConstructors();
      return true;
    } catch (VerifyError | ClassFormatError broken) {
      System.out.println("broken " + name + ": " + broken);
      return false;
    } catch (ClassNotFoundException | NoClassDefFoundError lacksOptionalDependency) {
      return false;
    }
  }
}
