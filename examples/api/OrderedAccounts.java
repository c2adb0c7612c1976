import io.github.jlockdep.Lockdep;
import io.github.jlockdep.Scope;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Accounts must be locked by rising number. One wrong order is enough for a finding. */
public class OrderedAccounts {
  static final class Account {
    final Lock lock;
    long balance;

    Account(long number) {
      lock = Lockdep.ordered(new ReentrantLock(), number);
    }
  }

  static void transfer(Account from, Account to, long amount) {
    from.lock.lock();
    to.lock.lock(); // out-of-order, when the money goes to a lower number.
    from.balance -= amount;
    to.balance += amount;
    to.lock.unlock();
    from.lock.unlock();
  }

  /** Needs no keys, and is right in either direction, with or without the agent. */
  static void transferSafely(Account from, Account to, long amount) {
    try (Scope both = Lockdep.lockAll(from.lock, to.lock)) {
      from.balance -= amount;
      to.balance += amount;
    }
  }

  public static void main(String[] args) {
    transferSafely(new Account(2), new Account(1), 10);
    transfer(new Account(3), new Account(4), 10);
    transfer(new Account(6), new Account(5), 10);
  }
}
