/** Never hangs, since one thread does everything. Two threads could: jlockdep shows how. */
public class Transfer {
  static final Object LEDGER = new Object();
  static final Object AUDIT = new Object();

  static void pay() {
    synchronized (LEDGER) {
      synchronized (AUDIT) {
        System.out.println("paid");
      }
    }
  }

  static void audit() {
    synchronized (AUDIT) {
      synchronized (LEDGER) {
        System.out.println("audited");
      }
    }
  }

  public static void main(String[] args) {
    pay();
    audit();
  }
}
