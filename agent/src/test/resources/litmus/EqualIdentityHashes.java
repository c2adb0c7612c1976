// expect: recursive-locking error
// mentions: Account
// tags: locks
// jvm: -XX:+UnlockExperimentalVMOptions -XX:hashCode=2

/** Every object has the same identity hash, and only the last pair closes a ring. */
public class EqualIdentityHashes {
  static final class Account {
    final Object lock = new Object();
  }

  static void transfer(Account from, Account to) {
    synchronized (from.lock) {
      synchronized (to.lock) {
      }
    }
  }

  public static void main(String[] args) {
    Account[] accounts = {new Account(), new Account(), new Account(), new Account()};
    transfer(accounts[0], accounts[1]);
    transfer(accounts[2], accounts[3]);
    transfer(accounts[3], accounts[2]);
  }
}
