package io.github.jlockdep.core.internal.render;

import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.core.internal.text.Frame;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A stack frame as a SARIF location.
 *
 * @param file null for code from outside the repository
 */
record SarifPlace(Frame frame, @Nullable SourceFile file) {
  /** Stands in for the file of a finding without stacks, since a result must have one. */
  static final SarifPlace NOWHERE = new SarifPlace(new Frame("unknown", "unknown", 0), null);

  static SarifPlace of(String text, SourceRoots sources) throws IOException {
    Frame frame = Frame.parse(text);
    return new SarifPlace(frame, sources.find(frame));
  }

  /** For a finding with no frame in the repository: the file that brings the library in, if any. */
  static @Nullable SarifPlace atBuildFile(Frame frame, SourceRoots sources) throws IOException {
    SourceFile file = sources.buildFile();
    return file == null ? null : new SarifPlace(new Frame(frame.method(), file.path(), 1), file);
  }

  /** How far the frame is from the code that the reader can mend: 0 is nearest. */
  int distance() {
    if (file != null) {
      return file.isTest() ? 1 : 0;
    }
    if (frame.file().isEmpty()) {
      return 4;
    }
    return frame.inJdk() ? 3 : 2;
  }

  /** Writes the fields of a location into the object that is open. */
  void writeFields(JsonWriter json, String message) throws IOException {
    json.name("physicalLocation").beginObject().name("artifactLocation").beginObject();
    if (file != null) {
      json.name("uri").value(uri(file.path())).name("uriBaseId").value("%SRCROOT%");
    } else {
      json.name("uri").value(frame.file().isEmpty() ? "unknown" : uri(frame.conventionalPath()));
    }
    json.endObject();
    region(json);
    json.endObject().name("logicalLocations").beginArray().beginObject();
    json.name("fullyQualifiedName").value(Printable.of(frame.method()));
    json.name("kind").value("function").endObject().endArray();
    SarifReport.text(json, "message", message);
  }

  private void region(JsonWriter json) throws IOException {
    // Kotlin numbers inlined code past the end of the file.
    boolean known = frame.line() > 0 && (file == null || frame.line() <= file.lines().size());
    int line = known ? frame.line() : 1;
    String text = file == null ? "" : file.line(line).stripTrailing();
    json.name("region").beginObject().name("startLine").value(line);
    json.name("startColumn").value(text.length() - text.stripLeading().length() + 1L);
    json.name("endLine").value(line).name("endColumn").value(text.length() + 1L).endObject();
  }

  /** A relative reference, whatever a class file claims for its names. */
  private static String uri(String path) {
    return Stream.of(path.split("/", -1))
        .filter(segment -> !segment.isEmpty())
        .map(segment -> URLEncoder.encode(segment, StandardCharsets.UTF_8).replace("+", "%20"))
        .collect(Collectors.joining("/"));
  }
}
