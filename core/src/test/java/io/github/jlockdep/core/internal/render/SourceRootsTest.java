package io.github.jlockdep.core.internal.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.github.jlockdep.core.internal.text.Frame;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceRootsTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a/b/src/main/java/com/shop/Bank.java  | package com.shop;         | com.shop.Bank$1.lambda$pay$0(Bank.java:2)
      src/main/kotlin/Flat.kt               | package com.`in`.shop     | com.in.shop.FlatKt.run(Flat.kt:2)
      src/test/groovy/com/shop/Spec.groovy  | /* c */ package com.shop  | com.shop.Spec$_c1.doCall(Spec.groovy)
      src/main/scala/Chained.scala          | package com~package shop  | com.shop.Chained$.run(Chained.scala:2)
      src/shop/core.clj                     | (ns shop.core)            | shop.core$pay.invoke(core.clj:2)
      examples/Transfer.java                | class Transfer {}         | Transfer.main(Transfer.java:1)
      src/main/java/com/build/Out.java      | package com.build;        | com.build.Out.<init>(Out.java:1)
      build/src/main/java/tool/Tool.java    | package tool;             | tool.Tool.run(Tool.java:1)
      src/Noted.java                        | /*~package old;~*/~package now; | now.Noted.run(Noted.java:1)
      """)
  void findsTheFileOfAFrame(String path, String text, String frame) throws IOException {
    Reports.write(root, path, text.replace('~', '\n'));

    assertThat(find(frame)).isEqualTo(path);
  }

  @Test
  void takesNoOtherPackageForTheFramesOwn() throws IOException {
    Reports.write(root, "src/com/shop/util/Log.java", "package com.shop.util;");

    assertThat(find("util.Log.add(Log.java:1)")).isNull();
    assertThat(find("Log.add(Log.java:1)")).isNull();
    assertThat(find("com.shop.util.Log.add(Unknown Source)")).isNull();
    assertThat(find("no frame at all")).isNull();
  }

  @Test
  void skipsBuildOutputAndHiddenFolders() throws IOException {
    Reports.write(root, "app/pom.xml", "");
    for (String folder :
        List.of("app/target/generated-sources", "build/tmp", ".git", "web/node_modules")) {
      Reports.write(root, folder + "/shop/Bank.java", "package shop;");
    }

    assertThat(find("shop.Bank.pay(Bank.java:1)")).isNull();
  }

  @Test
  void tellsTwinsInTwoModulesApartByTheLine() throws IOException {
    Reports.write(root, "a/src/test/java/Bank.java", "class Bank {}\n\nclass Longer {}");
    Reports.write(root, "b/src/main/java/Bank.java", "class Bank {}");

    assertThat(find("Bank.pay(Bank.java:1)")).startsWith("b/");
    assertThat(find("Bank.pay(Bank.java:3)")).startsWith("a/");
  }

  @Test
  void readsSourcesThatAreNotUtf8() throws IOException {
    Files.writeString(
        root.resolve("Old.java"), "// größe\r\npackage old;\r\n", StandardCharsets.ISO_8859_1);

    assertThat(find("old.Old.run(Old.java:2)")).isEqualTo("Old.java");
  }

  @Test
  void formatsWithoutPathsNeverReadTheTree() throws IOException {
    SourceRoots missing = SourceRoots.under(root.resolve("missing"));
    StringWriter out = new StringWriter();

    ReportFormat.TEXT.write(Reports.mixed(), missing, out);

    assertThat(out.toString()).contains("Bank.java:4");
    assertThatIOException()
        .isThrownBy(() -> ReportFormat.SARIF.write(Reports.mixed(), missing, out));
  }

  private String find(String frame) throws IOException {
    SourceFile file = SourceRoots.under(root).find(Frame.parse(frame));
    return file == null ? null : file.path();
  }
}
