package io.github.jlockdep.gradle;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Two tests that take two locks in opposite orders, and a stand-in for Gradle's test worker. */
final class Shop {
  private static final Object LEDGER = new Object();
  private static final Object AUDIT = new Object();
  private static int entries;

  /** Runs the test that is named. */
  public static void main(String[] arguments) {
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectMethod(Shop.class, arguments[0]))
                .build());
  }

  @Test
  void pays() {
    synchronized (LEDGER) {
      synchronized (AUDIT) {
        entries++;
      }
    }
  }

  @Test
  void audits() {
    synchronized (AUDIT) {
      synchronized (LEDGER) {
        entries++;
      }
    }
  }
}
