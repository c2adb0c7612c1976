package io.github.jlockdep.junit.internal;

import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Names the tests of every engine of the JUnit Platform. Without the agent it does nothing.
 *
 * <p>The build plugins add it whatever JVM runs the tests, and JUnit fails on a listener that it
 * cannot load. So this class is compiled for Java 8, and on an old JVM it uses no other of ours.
 */
public final class TestNamer implements TestExecutionListener {
  private static final int JAVA_17 = 61;

  private final boolean supported =
      Double.parseDouble(System.getProperty("java.class.version", "0")) >= JAVA_17;

  @Override
  public void executionStarted(TestIdentifier test) {
    if (supported && test.isTest()) {
      PlatformTests.begin(test);
    }
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (supported && test.isTest()) {
      TestScopes.end(test.getUniqueId());
    }
  }
}
