package io.github.jlockdep.agent.internal.live;

import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of named values, shown as aligned text or as JSON. */
public final class Table {
  private static final String GAP = "  ";
  private static final double NANOS_PER_MILLI = 1e6;

  private final String name;
  private final List<String> columns;
  private final List<List<@Nullable Object>> rows = new ArrayList<>();
  private @Nullable String remark;

  /** Columns are named as in JSON. */
  public Table(String name, String... columns) {
    this.name = name;
    this.columns = List.of(columns);
  }

  /**
   * A cell is null, a string, a boolean, a number, a duration, or a list of strings. In text a list
   * goes below its row, one item a line.
   */
  public void add(@Nullable Object... cells) {
    rows.add(Arrays.asList(cells));
  }

  /** Says that the table is not the whole truth. */
  void remark(String text) {
    remark = text;
  }

  /** By a column of numbers or durations, the greatest first. Equal rows keep their order. */
  void sortDown(String column) {
    int index = columns.indexOf(column);
    rows.sort(Comparator.comparingLong(row -> -magnitude(row.get(index))));
  }

  public String render(boolean json) throws IOException {
    return json ? json() : text();
  }

  /** Durations are nanoseconds, and their keys say so. */
  private String json() throws IOException {
    StringWriter out = new StringWriter();
    JsonWriter json = new JsonWriter(out);
    json.setIndent(GAP);
    json.beginObject().name(name).beginArray();
    for (List<@Nullable Object> row : rows) {
      json.beginObject();
      for (int i = 0; i < row.size(); i++) {
        json.name(columns.get(i) + (row.get(i) instanceof Duration ? "Nanos" : ""));
        write(json, row.get(i));
      }
      json.endObject();
    }
    json.endArray();
    if (remark != null) {
      json.name("remark").value(remark);
    }
    json.endObject();
    return Printable.lines(out + "\n");
  }

  private static void write(JsonWriter json, @Nullable Object cell) throws IOException {
    if (cell instanceof List<?> items) {
      json.beginArray();
      for (Object item : items) {
        write(json, item);
      }
      json.endArray();
    } else if (cell instanceof Duration duration) {
      json.value(duration.toNanos());
    } else if (cell instanceof Number number) {
      json.value(number);
    } else if (cell instanceof Boolean flag) {
      json.value(flag);
    } else {
      json.value((String) cell);
    }
  }

  private String text() {
    StringBuilder out = new StringBuilder();
    List<Layout> layouts =
        IntStream.range(0, columns.size())
            .filter(i -> rows.stream().noneMatch(row -> row.get(i) instanceof List))
            .mapToObj(this::layoutOf)
            .toList();
    if (rows.isEmpty()) {
      out.append("(none)\n");
    } else {
      line(out, layouts, Layout::heading);
    }
    for (List<@Nullable Object> row : rows) {
      line(out, layouts, layout -> show(row.get(layout.index())));
      for (Object cell : row) {
        if (cell instanceof List<?> items) {
          items.forEach(item -> out.append(GAP).append(GAP).append(show(item)).append('\n'));
        }
      }
    }
    return remark == null ? out.toString() : out + remark + "\n";
  }

  private record Layout(int index, String heading, int width, boolean toRight) {}

  private Layout layoutOf(int index) {
    boolean timed = rows.stream().anyMatch(row -> row.get(index) instanceof Duration);
    boolean counted = rows.stream().anyMatch(row -> row.get(index) instanceof Number);
    String heading =
        columns.get(index).replaceAll("[A-Z]", "-$0").toUpperCase(Locale.ROOT)
            + (timed ? "(ms)" : "");
    int width = rows.stream().mapToInt(row -> show(row.get(index)).length()).max().orElse(0);
    return new Layout(index, heading, Math.max(width, heading.length()), timed || counted);
  }

  private static void line(StringBuilder out, List<Layout> layouts, Function<Layout, String> cell) {
    StringBuilder line = new StringBuilder();
    for (Layout layout : layouts) {
      String text = cell.apply(layout);
      String padding = " ".repeat(layout.width() - text.length());
      line.append(layout.toRight() ? padding + text : text + padding).append(GAP);
    }
    out.append(line.toString().stripTrailing()).append('\n');
  }

  private static String show(@Nullable Object cell) {
    if (cell instanceof Duration duration) {
      return String.format(Locale.ROOT, "%.3f", duration.toNanos() / NANOS_PER_MILLI);
    }
    if (cell instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    return cell == null ? "-" : Printable.of(cell.toString());
  }

  private static long magnitude(@Nullable Object cell) {
    if (cell instanceof Duration duration) {
      return duration.toNanos();
    }
    return cell instanceof Number number ? number.longValue() : 0;
  }
}
