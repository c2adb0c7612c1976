package io.github.jlockdep.core.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingIdsTest {
  /** Users' rules files hold ids. If this fails, mend the code and not the values. */
  @ParameterizedTest
  @CsvSource({
    "CIRCULAR_DEPENDENCY, Transfer.LEDGER Transfer.AUDIT, 6220e73c5510930e",
    "CIRCULAR_DEPENDENCY, shop.Bank.lock shop.Cache.map[bin] shop.Registry.class, d5ad6f5b52c61923",
    "RECURSIVE_LOCKING, shop.Account, d2fd03ba47982284",
    "BAD_UNLOCK_BALANCE, shop.Bank.lock, 90492a34215302f1",
    "LOCK_HELD_AT_EXIT, shop.Kassé.鍵, a5d4293cf77b5975"
  })
  void idsNeverChange(Kind kind, String names, String id) {
    assertThat(FindingIds.of(kind, List.of(names.split(" ")))).isEqualTo(id);
  }

  @Test
  void theOrderAndRepeatsOfNamesDoNotCount() {
    assertThat(cycle("b", "a", "b")).isEqualTo(cycle("a", "b"));
  }

  @Test
  void theKindAndTheBordersOfNamesDo() {
    assertThat(
            List.of(
                cycle("ab", "c"),
                cycle("a", "bc"),
                cycle("abc"),
                FindingIds.of(Kind.RECURSIVE_LOCKING, List.of("abc"))))
        .doesNotHaveDuplicates();
  }

  @Test
  void leadingZerosAreKept() {
    assertThat(
            IntStream.range(0, 200)
                .mapToObj(i -> cycle(Integer.toString(i * 7919), "lock"))
                .toList())
        .allMatch(id -> id.matches("[0-9a-f]{16}"))
        .anyMatch(id -> id.startsWith("0"));
  }

  @ParameterizedTest
  @CsvSource({
    "shop.Bank$12.lock, shop.Bank$.lock",
    "shop.Bank$1Local.lock, shop.Bank$Local.lock",
    "java.lang.Object@shop.Bank.lambda$open$3, java.lang.Object@shop.Bank.lambda$open$",
    "shop.Bank$$Enhancer$$9f3a.lock, shop.Bank$.lock",
    "jdk.proxy.$Proxy17.class, jdk.proxy.$.class",
    "shop.Bank2$Vault3.lock4, shop.Bank2$Vault3.lock4"
  })
  void generatedNumbersAreDropped(String name, String stable) {
    assertThat(FindingIds.withoutGeneratedParts(name)).isEqualTo(stable);
  }

  private static String cycle(String... names) {
    return FindingIds.of(Kind.CIRCULAR_DEPENDENCY, List.of(names));
  }
}
