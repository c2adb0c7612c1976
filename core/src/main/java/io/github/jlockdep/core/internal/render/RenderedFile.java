package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.files.OutputFile;
import io.github.jlockdep.core.internal.merge.MergedReport;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Saves a merged report. */
public final class RenderedFile {
  private RenderedFile() {}

  /** Writes the file in UTF-8, and creates its folder if need be. */
  public static void write(Path file, ReportFormat format, MergedReport report, SourceRoots sources)
      throws IOException {
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(OutputFile.open(file), StandardCharsets.UTF_8))) {
      format.write(report, sources, out);
    }
  }
}
