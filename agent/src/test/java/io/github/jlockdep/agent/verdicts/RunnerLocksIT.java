package io.github.jlockdep.agent.verdicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** What a runner holds around a test keeps nothing apart. None of our listeners is present. */
class RunnerLocksIT {
  @TempDir Path folder;

  static void nest(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
        Thread.onSpinWait();
      }
    }
  }

  /** Stands in for the parts of a runner that lock in other ways than JUnit's resource locks do. */
  private static final String RUNNER =
      """
      package org.testng.internal;

      import java.util.concurrent.ConcurrentHashMap;

      public class Invoker {
        static final Object GROUPS = new Object();
        static final ConcurrentHashMap<String, Object> STORE = new ConcurrentHashMap<>();

        public static void underMonitor(Runnable test) {
          synchronized (GROUPS) { test.run(); }
        }

        public static void underInstance(Object instance, Runnable test) {
          synchronized (instance) { test.run(); }
        }

        static final java.util.concurrent.Semaphore LEASE = new java.util.concurrent.Semaphore(1);

        public static void underPermit(Runnable test) {
          LEASE.acquireUninterruptibly();
          test.run();
          LEASE.release();
        }

        public static void underBin(Runnable test) {
          STORE.putIfAbsent("key", "");
          STORE.compute("key", (key, old) -> { test.run(); return old; });
        }
      }
      """;

  private static final String TESTS =
      """
      import org.testng.internal.Invoker;

      public class Tests {
        static final Object A = new Object(), B = new Object(), C = new Object(), D = new Object();
        static final Object INSTANCE = new Object(), E = new Object(), SAFE = new Object();
        static final Object F = new Object(), G = new Object();

        static class Fresh {
          final Object left = new Object(), right = new Object();
        }

        static void nest(Object outer, Object inner) {
          synchronized (outer) { synchronized (inner) {} }
        }

        public static void main(String[] arguments) {
          Invoker.underMonitor(() -> nest(A, B));
          Invoker.underMonitor(() -> nest(B, A));
          Invoker.underBin(() -> nest(C, D));
          Invoker.underBin(() -> nest(D, C));
          // What the test itself takes counts, though the runner holds it already.
          Invoker.underInstance(INSTANCE, () -> nest(INSTANCE, E));
          Invoker.underInstance(INSTANCE, () -> nest(E, INSTANCE));
          // A lock that is made under the runner's is not private to a critical section.
          Invoker.underMonitor(() -> {
            Fresh fresh = new Fresh();
            nest(fresh.left, fresh.right);
            nest(fresh.right, fresh.left);
          });
          Invoker.underMonitor(() -> { synchronized (SAFE) {} });
          synchronized (SAFE) { Invoker.underMonitor(() -> {}); }
          Invoker.underPermit(() -> nest(F, G));
          Invoker.underPermit(() -> nest(G, F));
          synchronized (F) { Invoker.underPermit(() -> {}); }
        }
      }
      """;

  @OnEachJdk
  void aRunnersLockIsNoGateAndInNoEdge(Jdk jdk) throws Exception {
    Path classes =
        Sources.compile(
            folder.resolve("classes"),
            List.of(
                Files.writeString(folder.resolve("Invoker.java"), RUNNER),
                Files.writeString(folder.resolve("Tests.java"), TESTS)));
    Outcome outcome = new Fork(jdk, folder).classPath(classes).run("Tests").endedWell();
    assertThat(outcome.verdicts()).containsOnly("circular-dependency error");
    assertThat(outcome.loud())
        .extracting(it -> it.get("summary").getAsString())
        .containsExactly(
            "Tests.B -> Tests.A -> Tests.B",
            "Tests.D -> Tests.C -> Tests.D",
            "Tests.E -> Tests.INSTANCE -> Tests.E",
            "Tests$Fresh.right -> Tests$Fresh.left -> Tests$Fresh.right",
            "Tests.G -> Tests.F -> Tests.G");
    assertThat(outcome.records("dependency"))
        .noneMatch(it -> it.get("gates").toString().contains("org.testng"));
  }

  /** Gradle's worker starts its services under each other's locks, and stops them in reverse. */
  private static final String GRADLE_WORKER =
      """
      package org.gradle.internal.service;

      public class Service {
        synchronized void visit(Service next) {
          if (next != null) next.visit(null);
        }

        public static void main(String[] arguments) {
          Service user = new Service(), used = new Service();
          user.visit(used);
          used.visit(user);
        }
      }
      """;

  @Test
  void aCycleAmongTheServicesOfGradlesWorkerIsNoFinding() throws Exception {
    Path source = Files.writeString(folder.resolve("Service.java"), GRADLE_WORKER);
    Path classes = Sources.compile(folder.resolve("classes"), List.of(source));
    Fork fork = new Fork(Jdk.current(), folder).classPath(classes);

    assertThat(fork.run("org.gradle.internal.service.Service").endedWell().loud()).isEmpty();
  }

  static class Shop {
    static final Object ORDERS = new Object();
    static final Object STOCK = new Object();
    static final Object TILL = new Object();
    static final Object SAFE = new Object();

    @Test
    @ResourceLock("database")
    void sells() {
      nest(ORDERS, STOCK);
    }

    @Test
    @ResourceLock("database")
    void restocks() {
      nest(STOCK, ORDERS);
    }

    @Isolated
    static class Alone {
      @Test
      void opens() {
        nest(TILL, SAFE);
      }

      @Test
      void closes() {
        nest(SAFE, TILL);
      }
    }

    public static void main(String[] arguments) {
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(selectClass(Shop.class), selectClass(Alone.class))
                  .configurationParameter("junit.jupiter.execution.parallel.enabled", "true")
                  .configurationParameter(
                      "junit.jupiter.execution.parallel.mode.default", "concurrent")
                  .build());
    }
  }

  @OnEachJdk
  void junitsResourceLocksHideNothing(Jdk jdk) throws Exception {
    Path[] junit =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> entry.matches(".*(junit-(jupiter|platform)|opentest4j)[^/]*\\.jar"))
            .map(Path::of)
            .toArray(Path[]::new);
    Outcome outcome = new Fork(jdk, folder).classPath(junit).run(Shop.class).endedWell();
    assertThat(outcome.verdicts())
        .containsExactly("circular-dependency error", "circular-dependency error");
  }
}
