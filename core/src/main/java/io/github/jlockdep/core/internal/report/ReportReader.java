package io.github.jlockdep.core.internal.report;

import io.github.jlockdep.core.internal.model.Notice;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a report file, or several that were joined into one. */
public final class ReportReader {
  private final Path file;
  private final SharedStacks stacks;
  private final Consumer<RunReport> runs;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private @Nullable RunRecords run;
  private int lineNumber = 1;

  private ReportReader(Path file, SharedStacks stacks, Consumer<RunReport> runs) {
    this.stacks = stacks;
    this.file = file;
    this.runs = runs;
  }

  /** Hands over each run of the file, and returns a notice if the file was cut short. */
  public static Optional<Notice> read(Path file, SharedStacks stacks, Consumer<RunReport> runs)
      throws ReportException {
    ReportReader reader = new ReportReader(file, stacks, runs);
    try (InputStream in = Files.newInputStream(file)) {
      return reader.readAll(new ByteLines(in));
    } catch (IOException failure) {
      throw new ReportException(file + ": cannot be read: " + failure);
    } catch (ReportException bad) {
      throw new ReportException(file + ":" + reader.lineNumber + ": " + bad.getMessage());
    }
  }

  private Optional<Notice> readAll(ByteLines lines) throws IOException, ReportException {
    for (byte[] line = lines.next(); line != null; lineNumber++, line = lines.next()) {
      String text = decode(line);
      Fields fields = text == null ? null : Fields.parse(text);
      if (fields != null) {
        accept(fields);
      } else if (!lines.terminated() && mayBeCut(line)) {
        break;
      } else if (text == null || !text.isBlank()) {
        throw Fields.damaged(text == null ? "it is not UTF-8" : "it is not a JSON object");
      }
    }
    boolean complete = run != null && run.complete();
    endRun();
    return complete
        ? Optional.empty()
        : Optional.of(
            new Notice(
                "report-cut-short",
                file
                    + ":"
                    + lineNumber
                    + ": the report is cut short, and was read up to there;"
                    + " its JVM was killed or is still running"));
  }

  /** A cut leaves the start of a record, and nothing is written after the summary. */
  private boolean mayBeCut(byte[] line) {
    return line[0] == '{' && (run == null || !run.complete());
  }

  private @Nullable String decode(byte[] line) {
    try {
      return decoder.decode(ByteBuffer.wrap(line)).toString();
    } catch (CharacterCodingException notUtf8) {
      return null;
    }
  }

  private void accept(Fields fields) throws ReportException {
    if ("run".equals(fields.optionalText("type"))) {
      long format = fields.number("format");
      if (format > ReportWriter.FORMAT) {
        throw new ReportException(
            "the report has format "
                + format
                + ", and this jlockdep reads up to format "
                + ReportWriter.FORMAT
                + "; use a newer jlockdep");
      }
      if (format < 1) {
        throw Fields.damaged("there is no format " + format);
      }
      endRun();
      run = new RunRecords(file.toString(), fields, stacks);
    } else if (run == null) {
      throw new ReportException("not a jlockdep report: it does not begin with a run record");
    } else {
      run.accept(fields);
    }
  }

  private void endRun() {
    if (run != null) {
      runs.accept(run.report());
    }
  }
}
