// expect: circular-dependency warning
// mentions: Order.guard Customer.guard
// tags: locks

/** The locks have one type, but no code of that type stacks them: two methods disagree. */
public class OneTypeInvertedByItsUsers {
  static final class Guard {
    synchronized void touch() {}
  }

  static final class Order {
    final Guard guard = new Guard();
  }

  static final class Customer {
    final Guard guard = new Guard();
  }

  static void ship(Order order, Customer customer) {
    synchronized (order.guard) {
      customer.guard.touch();
    }
  }

  static void bill(Order order, Customer customer) {
    synchronized (customer.guard) {
      order.guard.touch();
    }
  }

  public static void main(String[] args) {
    ship(new Order(), new Customer());
    bill(new Order(), new Customer());
  }
}
