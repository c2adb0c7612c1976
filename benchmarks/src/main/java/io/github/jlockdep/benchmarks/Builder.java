package io.github.jlockdep.benchmarks;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/** Fetches libraries with Maven and compiles cases, and keeps both results in {@code target/}. */
final class Builder {
  static final Path CACHE = Plan.HOME.resolve("target/cases");

  private static final String GOAL =
      "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath";

  private Builder() {}

  /** The class path of each {@code group:artifact:version[:classifier]} and all that it needs. */
  static String resolve(List<String> coordinates) throws IOException, InterruptedException {
    if (coordinates.isEmpty()) {
      return "";
    }
    Path folder = Files.createDirectories(CACHE.resolve(digest(coordinates.toString())));
    Path classPath = folder.resolve("classpath");
    if (!Files.exists(classPath)) {
      Files.writeString(folder.resolve("pom.xml"), pomOf(coordinates));
      Run.of(List.of("mvn", "-B", "-q", GOAL, "-Dmdep.outputFile=classpath"), folder);
    }
    return Files.readString(classPath).strip();
  }

  /** Returns the class path that runs the compiled sources. */
  static String compile(List<Path> sources, String libraries) throws IOException {
    StringBuilder inputs = new StringBuilder(Runtime.version() + libraries);
    for (Path source : sources) {
      inputs.append(Files.readString(source));
    }
    Path classes = Files.createDirectories(CACHE).resolve(digest(inputs.toString()));
    String classPath =
        libraries.isEmpty() ? classes.toString() : classes + File.pathSeparator + libraries;
    if (!Files.exists(classes)) {
      Path staging = Files.createTempDirectory(CACHE, "classes");
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "-g",
                  "-proc:none",
                  "-encoding",
                  "UTF-8",
                  "-cp",
                  classPath,
                  "-d",
                  staging.toString()));
      sources.forEach(source -> arguments.add(source.toString()));
      ByteArrayOutputStream messages = new ByteArrayOutputStream();
      if (ToolProvider.getSystemJavaCompiler()
              .run(null, messages, messages, arguments.toArray(String[]::new))
          != 0) {
        throw new Failure(messages.toString(Charset.defaultCharset()));
      }
      Files.move(staging, classes);
    }
    return classPath;
  }

  private static String pomOf(List<String> coordinates) {
    List<String> elements = List.of("groupId", "artifactId", "version", "classifier");
    StringBuilder pom =
        new StringBuilder(
            "<project><modelVersion>4.0.0</modelVersion><groupId>case</groupId><artifactId>case</artifactId><version>1</version><dependencies>");
    for (String coordinate : coordinates) {
      List<String> parts = Splitter.on(':').splitToList(coordinate);
      pom.append("<dependency>");
      for (int i = 0; i < parts.size(); i++) {
        pom.append(String.format("<%1$s>%2$s</%1$s>", elements.get(i), parts.get(i)));
      }
      pom.append("</dependency>");
    }
    return pom.append("</dependencies></project>").toString();
  }

  private static String digest(String text) {
    return Hashing.sha256().hashString(text, StandardCharsets.UTF_8).toString().substring(0, 16);
  }
}
