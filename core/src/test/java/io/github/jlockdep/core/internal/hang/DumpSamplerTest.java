package io.github.jlockdep.core.internal.hang;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.core.internal.splat.Splat;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class DumpSamplerTest {
  private static final String DUMP =
      """
      Full thread dump OpenJDK 64-Bit Server VM (25.0.3+9-LTS mixed mode, sharing):

      "say "hi" #9 now" #21 [77] daemon prio=5 os_prio=0 cpu=1.00ms elapsed=3.00s tid=0x01 nid=77 waiting on condition  [0x02]
         java.lang.Thread.State: WAITING (parking)
      \tat jdk.internal.misc.Unsafe.park(java.base@25.0.3/Native Method)
      \t- parking to wait for  <0x000a> (a java.util.concurrent.locks.ReentrantLock$NonfairSync)
      \tat java.util.concurrent.locks.ReentrantLock.lock(java.base@25.0.3/ReentrantLock.java:323)
      \tat shop.Prices.<clinit>(Prices.java:7)
      \tat shop.Till$$Lambda/0x0001.run(Unknown Source)

         Locked ownable synchronizers:
      \t- None

      "till" #22 prio=5 os_prio=0 tid=0x03 nid=0x4e in Object.wait()  [0x04]
         java.lang.Thread.State: RUNNABLE
      \tat shop.Till.total(Till.java:12)
      \t- waiting on the Class initialization monitor for shop.Prices
      \t- locked <0x000b> (a java.io.PrintStream)

         Locked ownable synchronizers:
      \t- <0x000a> (a java.util.concurrent.locks.ReentrantLock$NonfairSync)

      "joiner" #23 prio=5 os_prio=0 tid=0x05 nid=0x4f in Object.wait()  [0x06]
         java.lang.Thread.State: WAITING (on object monitor)
      \tat java.lang.Object.wait(java.base@25.0.3/Native Method)
      \t- waiting on <no object reference available>
      \tat java.lang.Thread.join(java.base@25.0.3/Thread.java:1313)
      \t- locked <0x000c> (a java.lang.Thread)
      \tat shop.Shop.close(Shop.java:3)
      \t- locked <0x000d> (a java.lang.Class for shop.Shop)

      "opener" #24 prio=5 os_prio=0 tid=0x07 nid=0x50 waiting for monitor entry  [0x08]
         java.lang.Thread.State: BLOCKED (on object monitor)
      \tat shop.Shop.open(Shop.java:9)
      \t- waiting to lock <0x000d> (a java.lang.Class for shop.Shop)

      "VM Thread" os_prio=0 cpu=1.00ms elapsed=3.00s tid=0x09 nid=0x51 runnable
      """;

  /** The joined thread may be getting on, so the joiner's lock is no stall. */
  @Test
  void readsOwnersFromADumpAndLeavesOutWhatItCannotKnow() {
    List<StuckGroup> hangs = WaitGraph.suspected(DumpSampler.of(DUMP));

    assertThat(hangs).hasSize(1);
    assertThat(Splat.of(HangFinding.of(hangs.get(0), Duration.ZERO)))
        .contains(
            """
            Thread "say "hi" #9 now"
              is initializing shop.Prices
              waits to lock java.util.concurrent.locks.ReentrantLock, which is held by "till"
            """,
            "waits for the initialization of shop.Prices",
            "\tat shop.Prices.<clinit>(Prices.java:7)")
        .doesNotContain("Lambda");
  }

  @Test
  void aHeldStreamStopsOnlyAJvmThatWarnsOfAgents() {
    assertThat(AgentObstacles.in(DUMP, true, "")).containsOnlyKeys(22L);
    assertThat(AgentObstacles.in(DUMP, false, "")).isEmpty();
  }
}
