/** A payment and an audit on two threads, which miss each other unless one is held up. */
public class Rush {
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

  public static void main(String[] args) throws InterruptedException {
    Thread payer = new Thread(Rush::pay, "payer");
    payer.start();
    Thread.sleep(500);
    audit();
    payer.join();
  }
}
