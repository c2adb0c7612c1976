package io.github.jlockdep.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.report.ReportWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class PrintableTest {
  private static final int[] UNPRINTABLE = {
    0, '\r', 0x1b, 0x7f, 0x85, 0x9b, 0x61c, 0x200e, 0x200f, 0x2028, 0x202e, 0x2066, 0x2069, 0xd800,
    0xdfff, 0xffff
  };

  @Test
  void escapesWhatSteersATerminalAndKeepsLetters() {
    for (int unit : UNPRINTABLE) {
      String expected = String.format("ö\\u%04x😀", unit);
      assertThat(Printable.of("ö" + (char) unit + "😀")).isEqualTo(expected);
      assertThat(Printable.lines("ö" + (char) unit + "😀\n\t")).isEqualTo(expected + "\n\t");
    }
    assertThat(Printable.of("\n\t")).isEqualTo(String.format("\\u%04x\\u%04x", 10, 9));
  }

  @Test
  void theReportFileKeepsEveryCharacterAndHoldsNoneOfTheseRaw() throws IOException {
    StringBuilder name = new StringBuilder("größe😀");
    for (int unit : UNPRINTABLE) {
      name.append('\\').append((char) unit);
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ReportWriter writer = new ReportWriter(file)) {
      writer.notice(new Notice("code", name.toString()));
    }
    String line = file.toString(StandardCharsets.UTF_8);
    assertThat(line).matches("[ -~]*größe😀[ -~]*\n");
    assertThat(JsonParser.parseString(line).getAsJsonObject().get("message").getAsString())
        .isEqualTo(name.toString());
  }
}
