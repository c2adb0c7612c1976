package io.github.jlockdep.core.internal.report;

import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.core.internal.model.DependencyInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.model.Unconfirmed;
import io.github.jlockdep.core.internal.own.CodeOrigin;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes one JVM's report. Records wait in a buffer until {@link #flush}, which writes whole lines
 * in one call, so that a JVM that is killed leaves a readable file. Not thread-safe.
 */
public final class ReportWriter implements Closeable {
  /** The version of the format, which rises only when older readers would misread it. */
  public static final int FORMAT = 1;

  private static final int FLUSH_AT = 1 << 15;

  /** Past this many, frames are numbered afresh, which costs file space and saves heap. */
  private static final int REMEMBERED_FRAMES = 1 << 14;

  private final OutputStream out;
  private final Map<String, String> frameIds = new HashMap<>();
  private @Nullable List<String> lastStack;
  private String lastIds = "";
  private int frames;
  private Lines pending = new Lines();

  public ReportWriter(OutputStream out) {
    this.out = out;
  }

  public void run(String version, long pid, String mainClass, Map<String, String> options)
      throws IOException {
    JsonWriter json = begin("run");
    json.name("format").value(FORMAT);
    json.name("jlockdep").value(version);
    json.name("java").value(System.getProperty("java.version"));
    json.name("pid").value(pid);
    json.name("mainClass").value(mainClass);
    json.name("options").beginObject();
    for (Map.Entry<String, String> option : options.entrySet()) {
      json.name(option.getKey()).value(option.getValue());
    }
    end(json.endObject());
  }

  public void lockClass(LockInfo lock) throws IOException {
    JsonWriter json = begin("class");
    FindingJson.writeLockFields(json, lock);
    end(json);
  }

  public void code(CodeOrigin origin) throws IOException {
    JsonWriter json = begin("code").name("classes").value(origin.classes());
    end(json.name("own").value(origin.own()).name("artifact").value(origin.artifact()));
  }

  public void dependency(DependencyInfo dependency) throws IOException {
    List<String> stacks = new ArrayList<>();
    for (Trace trace : dependency.edge().traces()) {
      stacks.add(number(trace.frames()));
    }
    JsonWriter json = begin("dependency");
    FindingJson.writeEdgeEnds(json, dependency.edge());
    FindingJson.writeHeld(json.name("gates"), dependency.gates());
    json.name("stacks").beginArray();
    for (int i = 0; i < stacks.size(); i++) {
      FindingJson.writeTraceHead(json.beginObject(), dependency.edge().traces().get(i));
      json.name("frames").jsonValue(stacks.get(i)).endObject();
    }
    end(json.endArray());
  }

  public void finding(Finding finding) throws IOException {
    JsonWriter json = begin("finding");
    FindingJson.writeFields(json, finding);
    end(json);
  }

  public void unconfirmed(Unconfirmed outcome) throws IOException {
    JsonWriter json = begin("unconfirmed").name("id").value(outcome.id());
    FindingJson.writeUnconfirmedFields(json, outcome);
    end(json);
  }

  public void notice(Notice notice) throws IOException {
    end(begin("notice").name("code").value(notice.code()).name("message").value(notice.message()));
  }

  public void summary(Map<String, Long> counts, Map<String, Long> limits) throws IOException {
    JsonWriter json = begin("summary");
    writeNumbers(json.name("counts"), counts);
    writeNumbers(json.name("limits"), limits);
    end(json);
  }

  public void flush() throws IOException {
    if (pending.whole > 0) {
      byte[] lines =
          Printable.lines(pending.text.substring(0, pending.whole))
              .getBytes(StandardCharsets.UTF_8);
      pending = new Lines();
      out.write(lines);
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }

  /** The stack as a JSON array of frame ids. The edges of one acquisition share a stack. */
  private String number(List<String> stack) throws IOException {
    if (stack != lastStack) {
      if (frameIds.size() > REMEMBERED_FRAMES) {
        frameIds.clear();
      }
      String[] ids = new String[stack.size()];
      for (int i = 0; i < ids.length; i++) {
        String known = frameIds.get(stack.get(i));
        ids[i] = known != null ? known : define(stack.get(i));
      }
      lastIds = "[" + String.join(",", ids) + "]";
      lastStack = stack;
    }
    return lastIds;
  }

  private String define(String frame) throws IOException {
    String id = Integer.toString(frames++);
    end(begin("frame").name("id").jsonValue(id).name("text").value(frame));
    frameIds.put(frame, id);
    return id;
  }

  private static void writeNumbers(JsonWriter json, Map<String, Long> numbers) throws IOException {
    json.beginObject();
    for (Map.Entry<String, Long> number : numbers.entrySet()) {
      json.name(number.getKey()).value(number.getValue().longValue());
    }
    json.endObject();
  }

  private JsonWriter begin(String type) throws IOException {
    pending.text.setLength(pending.whole); // Drops a record that ran out of memory halfway.
    return new JsonWriter(pending).beginObject().name("type").value(type);
  }

  private void end(JsonWriter json) throws IOException {
    json.endObject();
    pending.whole = pending.text.append('\n').length();
    if (pending.whole > FLUSH_AT) {
      flush();
    }
  }

  /** A {@code StringWriter} that takes no lock, and so calls no hook. */
  private static final class Lines extends Writer {
    final StringBuilder text = new StringBuilder();
    int whole;

    @Override
    public void write(int character) {
      text.append((char) character);
    }

    @Override
    public void write(String string, int offset, int length) {
      if (length == string.length()) {
        text.append(string);
      } else {
        text.append(string, offset, offset + length);
      }
    }

    @Override
    public void write(char[] characters, int offset, int length) {
      text.append(characters, offset, length);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
