package shop;

/** Paying and auditing take the same two locks in opposite orders. */
public final class Shop {
  private static final Object LEDGER = new Object();
  private static final Object AUDIT = new Object();

  private int payments;

  public int pay() {
    synchronized (LEDGER) {
      synchronized (AUDIT) {
        return ++payments;
      }
    }
  }

  public int audit() {
    synchronized (AUDIT) {
      synchronized (LEDGER) {
        return payments;
      }
    }
  }
}
