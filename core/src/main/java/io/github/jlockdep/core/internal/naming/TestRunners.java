package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.model.LockName;
import java.util.List;

/**
 * Tells the locks of test runners. JUnit's resource locks and the monitors around TestNG's groups
 * keep tests apart that nothing keeps apart in production, so such a lock is no gate and in no
 * edge.
 */
public final class TestRunners {
  private static final List<String> PACKAGES =
      List.of(
          "org.junit.",
          "junit.framework.",
          "junit.extensions.",
          "junit.textui.",
          "org.testng.",
          "org.spockframework.runtime.",
          "org.apache.maven.surefire.",
          "org.apache.maven.plugin.surefire.",
          "org.gradle.api.internal.tasks.testing.",
          "org.gradle.process.internal.worker.",
          "org.gradle.internal.",
          "worker.org.gradle.",
          "com.intellij.rt.",
          "org.eclipse.jdt.internal.junit");

  private TestRunners() {}

  public static boolean isRunnerCode(String className) {
    for (int i = 0; i < PACKAGES.size(); i++) {
      if (className.startsWith(PACKAGES.get(i))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the class is of the JDK's locks or collections, and a runner made or keeps them.
   * Streams do not count: a runner's stands in for {@code System.out}, whose lock production has
   * too.
   */
  static boolean keepsLocksOf(LockName name) {
    String place = name.stableName().substring(name.stableName().indexOf('@') + 1);
    return name.type().startsWith("java.util.") && isRunnerCode(place);
  }
}
