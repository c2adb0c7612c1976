package io.github.jlockdep.agent.internal.steering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DelayBudgetTest {
  private static final long SECOND = 1_000_000_000;

  @Test
  void aRunTakesAtMostTwiceItsTimeAndTwentySeconds() {
    Random random = new Random(18);
    DelayBudget budget = new DelayBudget(0);
    long now = 0;
    long worked = 0;
    for (int i = 0; i < 1_000; i++) {
      long work = random.nextLong(SECOND);
      worked += work;
      now += work;
      long delay = Math.min(2 * SECOND, budget.nanosLeft(now));
      budget.delayBegins(now);
      now += delay;
      budget.delayEnds(now);

      assertThat(now).isLessThanOrEqualTo(2 * worked + 20 * SECOND);
    }
    assertThat(now).isGreaterThan(2 * worked);
  }

  @Test
  void delaysAtTheSameTimeCountOnce() {
    DelayBudget budget = new DelayBudget(0);
    budget.delayBegins(0);
    budget.delayBegins(SECOND);
    budget.delayEnds(2 * SECOND);
    assertThat(budget.quietNanos(2 * SECOND)).isNegative();
    budget.delayEnds(3 * SECOND);

    assertThat(budget.nanosLeft(3 * SECOND)).isEqualTo(17 * SECOND);
    assertThat(budget.quietNanos(5 * SECOND)).isEqualTo(2 * SECOND);
  }
}
