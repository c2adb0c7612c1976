package io.github.jlockdep.core.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.suppression.AcceptedEdges;
import io.github.jlockdep.core.internal.suppression.Suppression;
import io.github.jlockdep.core.internal.suppression.Suppression.Subject;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesFileTest {
  private static final String MARK = Character.toString(0xfeff);
  private static final String TEXT =
      "# accepted\nsuppress id:00ab # why\n\nsuppress lock:shop.Bücher.*\nsuppress frame:a.B.c(Native Method)\n";
  private static final List<Suppression> MEANT =
      List.of(
          new Suppression(Subject.ID, "00ab"),
          new Suppression(Subject.LOCK, "shop.Bücher.*"),
          new Suppression(Subject.FRAME, "a.B.c(Native Method)"));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsEachEncodingAndLineEnding(String encoding) throws Exception {
    for (String mark : List.of("", MARK)) {
      for (String ending : List.of("\n", "\r\n", "\r")) {
        assertThat(read((mark + TEXT.replace("\n", ending)).getBytes(encoding))).isEqualTo(MEANT);
      }
    }
  }

  @Test
  void ignoresStraySpacesAndTheCaseOfKeywords() throws Exception {
    String text =
        " \tSUPPRESS\u00a0 Id : 00AB#x\n"
            + MARK
            + "Suppress\tLOCK: \"shop.Bücher.*\"  \nsuppress frame :a.B.c(Native Method)";
    assertThat(RulesFile.parse("f", text).all(Suppression.class)).isEqualTo(MEANT);
  }

  @ParameterizedTest
  @CsvSource({
    "supress id:1, a rule begins with",
    "suppress, suppress takes id:ID",
    "suppress class:a, suppress takes id:ID",
    "suppress lock:, nothing follows",
    "suppress id:1 accepted, one id"
  })
  void namesABadRuleWithItsLine(String rule, String complaint) {
    assertThatThrownBy(() -> RulesFile.parse("my.rules", "# fine\r\n\r\n" + rule))
        .hasMessageStartingWith("my.rules:3: bad rule '" + rule + "'")
        .hasMessageContaining(complaint);
  }

  @Test
  void takesALegacyCodePageOnlyInComments() throws Exception {
    assertThat(read("suppress id:1 # Bücher".getBytes(StandardCharsets.ISO_8859_1))).hasSize(1);
    assertThatThrownBy(() -> read(TEXT.getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContaining(":4: ")
        .hasMessageContaining("UTF-8");
  }

  @Test
  void refusesAMissingOrHugeFile() {
    assertThatThrownBy(() -> RulesFile.read(folder.resolve("none")))
        .hasMessageEndingWith("none does not exist");
    assertThatThrownBy(() -> read(new byte[17 << 20])).hasMessageEndingWith("larger than 16 MB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "suppress id:00ab edges:0123456789abcdef,fedcba9876543210  # two",
        "Suppress ID: \"00AB\"   Edges : 0123456789ABCDEF , fedcba9876543210 severity:error"
      })
  void readsTheEdgesOfABaseline(String line) throws Exception {
    assertThat(RulesFile.parse("f", line).all(AcceptedEdges.class))
        .containsExactly(
            new AcceptedEdges(
                "00ab", List.of("0123456789abcdef", "fedcba9876543210"), Severity.ERROR));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "edge:",
        "edge:*",
        "edge:0123",
        "id:1 edges:0123456789abcdef,",
        "edge:0123456789abcdef severity:loud",
        "edge:0123456789abcdef old"
      })
  void refusesADamagedEdge(String argument) {
    assertThatThrownBy(() -> RulesFile.parse("f", "suppress " + argument))
        .isInstanceOf(RulesException.class)
        .hasMessageStartingWith("f:1: bad rule");
  }

  private List<Suppression> read(byte[] bytes) throws Exception {
    return RulesFile.read(Files.write(folder.resolve("rules"), bytes)).all(Suppression.class);
  }
}
