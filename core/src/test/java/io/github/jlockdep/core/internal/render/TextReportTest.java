package io.github.jlockdep.core.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.splat.Splat;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TextReportTest {
  @TempDir Path root;

  @Test
  void givesEachTangleOneSplatAndEndsWithNoticesAndACount() throws IOException {
    MergedReport report = Reports.mixed();
    Finding warning = report.entries().get(0).findings().get(1);

    assertThat(Reports.render(ReportFormat.TEXT, report, root))
        .isEqualTo(
            Splat.of(Reports.INVERSION)
                + "1 more finding among the same locks:\n"
                + "  warning id:"
                + warning.id()
                + " com.shop.Ledger.LOCK -> com.shop.Cache.lock\n\n"
                + Splat.of(report.entries().get(1).lead())
                + "\nsuppressed error id:"
                + report.entries().get(2).lead().id()
                + " com.shop.Old.a -> com.shop.Old.b\n\n"
                + "jlockdep notice (limit-classes): the table is full\n"
                + "jlockdep: 1 error, 1 warning, 1 note, 1 suppressed in 1 JVM\n");
  }

  @Test
  void saysSoWhenNothingWasFound() throws IOException {
    assertThat(Reports.render(ReportFormat.TEXT, Reports.of(), root))
        .isEqualTo("jlockdep: 0 errors, 0 warnings in 1 JVM\n");
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("io.github.jlockdep.core.internal.render.Reports#awkwardNames")
  void namesStayText(String name, String shown) throws IOException {
    assertThat(Reports.render(ReportFormat.TEXT, Reports.naming(name), root))
        .contains(
            "Thread \"" + shown + "\" (test " + shown + ")",
            "notice (" + shown + "): " + shown + "\n")
        .doesNotContainPattern("[\\p{Cc}\\p{Cf}&&[^\\n\\t]]");
  }
}
