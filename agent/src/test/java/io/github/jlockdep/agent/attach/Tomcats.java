package io.github.jlockdep.agent.attach;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** Starts the Tomcat workload as a program that takes {@link Orders}. */
final class Tomcats {
  private final List<Path> classPath = new ArrayList<>();

  /** Compiles it into the folder. */
  Tomcats(Path folder) {
    classPath.add(Fork.homeOf(org.apache.catalina.startup.Tomcat.class));
    classPath.add(Fork.homeOf(jakarta.annotation.PostConstruct.class));
    classPath.add(Fork.homeOf(Orders.class));
    String[] words = {
      "--release=17",
      "-proc:none",
      "-cp",
      classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)),
      "-d",
      folder.toString(),
      "../benchmarks/cases/workloads/TomcatRequests.java",
      "../benchmarks/cases/support/Work.java",
      "src/test/resources/attach/TomcatUnderLoad.java"
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, words)).isZero();
    classPath.add(folder);
  }

  Outcome start(Fork fork) throws Exception {
    return fork.classPath(classPath.toArray(Path[]::new))
        .start("TomcatUnderLoad")
        .awaitUntil(it -> it.stdout().contains("ready"));
  }

  static long measure(Outcome tomcat, String order) throws Exception {
    return Long.parseLong(Cli.order(tomcat, order));
  }
}
