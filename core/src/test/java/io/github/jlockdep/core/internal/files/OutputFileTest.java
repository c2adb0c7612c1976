package io.github.jlockdep.core.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.jlockdep.core.internal.rules.RulesFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class OutputFileTest {
  private static final int ANOTHER_USER = 65534;

  @TempDir Path folder;

  private Path shared;
  private Path kept;

  @BeforeEach
  void makeAFolderThatAllMayWrite() throws IOException {
    shared = Files.setAttribute(Files.createDirectory(folder.resolve("shared")), "unix:mode", 0777);
    kept = Files.writeString(folder.resolve("kept"), "a longer text");
  }

  @Test
  void ownLinksAndDevicesWork() throws IOException {
    write(Files.createSymbolicLink(shared.resolve("link"), Path.of("../kept")));
    assertThat(kept).hasContent("new");
    write(Files.createSymbolicLink(shared.resolve("up"), folder).resolve("made/deep/file"));
    assertThat(folder.resolve("made/deep/file")).hasContent("new");
    write(Path.of("/dev/null"));

    Path loop = Files.createSymbolicLink(shared.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> write(loop)).hasMessageContaining("too many levels");
  }

  @Test
  void aHardLinkInASharedFolderIsReplaced() throws IOException {
    Path link = Files.createLink(shared.resolve("link"), kept);
    write(link);
    assertThat(link).hasContent("new");
    assertThat(kept).hasContent("a longer text");
  }

  @Test
  void onlyAStickySharedFolderProtectsItsFiles() throws IOException {
    Path inner = Files.setAttribute(Files.createDirectory(shared.resolve("in")), "unix:mode", 0700);
    assertThat(Ownership.protectsFiles(inner)).isFalse();
    Files.setAttribute(shared, "unix:mode", 01777);
    assertThat(Ownership.protectsFiles(inner)).isTrue();
  }

  @Test
  void anotherUserDecidesOnlyAboutTheirOwnFiles() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"));
    Path toFile = giveAway(Files.createSymbolicLink(shared.resolve("file"), kept));
    Path toFolder = giveAway(Files.createSymbolicLink(shared.resolve("folder"), folder));
    Path dangling = giveAway(Files.createSymbolicLink(shared.resolve("none"), Path.of("../none")));
    Path behindOwn = Files.createSymbolicLink(shared.resolve("own"), toFile);
    for (Path path : new Path[] {toFile, toFolder.resolve("none/a"), dangling, behindOwn}) {
      assertThatThrownBy(() -> write(path)).hasMessageContaining("another user's");
      assertThatThrownBy(() -> RulesFile.read(path)).hasMessageContaining("another user's");
    }
    assertThat(kept).hasContent("a longer text");
    assertThat(folder.resolve("none")).doesNotExist();

    Path theirs = giveAway(Files.createDirectory(folder.resolve("theirs")));
    write(giveAway(Files.createSymbolicLink(shared.resolve("current"), theirs)).resolve("out"));
    assertThat(theirs.resolve("out")).hasContent("new");

    Path planted = giveAway(Files.createFile(shared.resolve("planted")));
    write(planted);
    assertThat(Files.getOwner(planted)).isEqualTo(Files.getOwner(kept));
  }

  private static Path giveAway(Path path) throws IOException {
    return Files.setAttribute(path, "unix:uid", ANOTHER_USER, NOFOLLOW_LINKS);
  }

  private static void write(Path path) throws IOException {
    try (OutputStream out = OutputFile.open(path)) {
      out.write("new".getBytes(StandardCharsets.UTF_8));
    }
  }
}
