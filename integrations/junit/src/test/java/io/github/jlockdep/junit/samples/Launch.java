package io.github.jlockdep.junit.samples;

import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the classes that are named, and prints for each test its name and its first complaint. */
public final class Launch implements TestExecutionListener {
  public static void main(String[] classNames) {
    LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
    for (String name : classNames) {
      request.selectors(DiscoverySelectors.selectClass(name));
    }
    LauncherConfig config =
        LauncherConfig.builder()
            .enableTestExecutionListenerAutoRegistration(!Boolean.getBoolean("noListener"))
            .build();
    LauncherFactory.create(config).execute(request.build(), new Launch());
    System.out.println("platform: " + LauncherConfig.class.getPackage().getImplementationVersion());
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (test.isTest() || result.getThrowable().isPresent()) {
      String outcome =
          result
              .getThrowable()
              .map(failure -> String.valueOf(failure.getMessage()).split("\\R", 2)[0])
              .orElse("passed");
      System.out.println(test.getDisplayName() + ": " + outcome);
    }
  }
}
