// expect: circular-dependency|recursive-locking
// tags: locks
// prove: hang

/** A clone has a monitor of its own, even if it was made while the original's was held. */
public class ClonedMonitorInversion {
  static class Sheet implements Cloneable {
    synchronized Sheet copy() throws CloneNotSupportedException {
      return (Sheet) clone();
    }

    synchronized void mergeFrom(Sheet other) {
      Scenario.meet();
      synchronized (other) {
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Sheet original = new Sheet();
    Sheet copy = original.copy();
    Scenario.run(args, () -> original.mergeFrom(copy), () -> copy.mergeFrom(original));
  }
}
