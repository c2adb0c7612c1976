// prove: hang
// jvm: -Djava.util.concurrent.ForkJoinPool.common.parallelism=2

import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** An initializer runs a parallel stream, whose workers need the class for its lambda. */
public class ParallelStreamInInitializer {
  static int size = 1;

  static class Primes {
    static final long COUNT = IntStream.range(0, size).parallel().filter(n -> slow(n)).count();

    static boolean slow(int n) {
      LockSupport.parkNanos(5_000_000);
      return n % 2 == 1;
    }
  }

  public static void main(String[] args) throws Exception {
    size = Scenario.proving(args) ? 64 : 0;
    Scenario.run(args, () -> System.out.println(Primes.COUNT));
  }
}
