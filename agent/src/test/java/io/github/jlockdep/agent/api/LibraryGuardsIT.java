package io.github.jlockdep.agent.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.internal.InternalFutures;
import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryGuardsIT {
  @TempDir Path folder;

  @Test
  void guavaAndCaffeineEachBreakOneAnnotation() throws Exception {
    Outcome outcome =
        new Fork(Jdk.newest(), folder)
            .options("guards=true")
            .classPath(
                Fork.homeOf(Caffeine.class),
                Fork.homeOf(CacheBuilder.class),
                Fork.homeOf(InternalFutures.class))
            .run(LibraryLoad.class, "600")
            .endedWell();

    // Both are harmless: a read that is checked again under the lock, and a dead entry's weight.
    assertThat(outcome.loud())
        .map(it -> it.get("summary").getAsString())
        .satisfiesExactlyInAnyOrder(
            guava -> assertThat(guava).contains("SequentialExecutor.workerRunningState without"),
            caffeine -> assertThat(caffeine).contains("Node.getWeight() without"));
    assertThat(outcome.records("notice")).isEmpty();
  }
}
