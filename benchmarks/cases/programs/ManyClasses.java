import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Takes five edges for each of many lock classes, in a random order and without a cycle. The locks
 * are the static fields of the classes {@code Locks0}, {@code Locks1} and so on, which the driver
 * generates.
 */
public class ManyClasses {
  static final int EDGES_EACH = 5;

  public static void main(String[] args) throws Exception {
    int count = Integer.parseInt(args[0]);
    Random random = new Random(1);
    long[] edges = edges(count, random);

    long began = System.nanoTime();
    List<Object> locks = new ArrayList<>();
    for (int holder = 0; locks.size() < count; holder++) {
      Collections.addAll(
          locks, (Object[]) Class.forName("Locks" + holder).getMethod("all").invoke(null));
    }
    // The order that the edges respect has nothing to do with the order of creation.
    Collections.shuffle(locks, random);
    for (long edge : edges) {
      nest(locks.get((int) (edge / count)), locks.get((int) (edge % count)));
    }
    Work.done(edges.length, System.nanoTime() - began);

    // The driver looks for this cycle's splat, which shows that the last edge was still checked.
    long last = edges[edges.length - 1];
    nest(locks.get((int) (last % count)), locks.get((int) (last / count)));
  }

  static long[] edges(int count, Random random) {
    Set<Long> edges = new HashSet<>();
    for (int one = 0; one < count; one++) {
      while (edges.size() < (one + 1) * EDGES_EACH) {
        int other = random.nextInt(count);
        if (other != one) {
          edges.add((long) Math.min(one, other) * count + Math.max(one, other));
        }
      }
    }
    List<Long> shuffled = new ArrayList<>(edges);
    Collections.shuffle(shuffled, random);
    return shuffled.stream().mapToLong(Long::longValue).toArray();
  }

  static void nest(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
      }
    }
  }
}
