import net.jcip.annotations.GuardedBy;

/** Needs nothing of jlockdep's but the option guards=true. */
public class GuardedCounter {
  @GuardedBy("this")
  private long count;

  synchronized void add() {
    count++;
  }

  long get() {
    return count; // suspicious-access
  }

  public static void main(String[] args) {
    GuardedCounter counter = new GuardedCounter();
    counter.add();
    System.out.println(counter.get());
  }
}
