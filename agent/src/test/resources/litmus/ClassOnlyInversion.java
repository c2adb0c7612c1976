// expect: circular-dependency warning
// mentions: Order.lock Customer.lock
// tags: locks
// prove: hang

/** Each order is seen on its own pair of objects; one pair on both paths would deadlock. */
public class ClassOnlyInversion {
  static class Order {
    final Object lock = new Object();
  }

  static class Customer {
    final Object lock = new Object();
  }

  static void ship(Order order, Customer customer) {
    synchronized (order.lock) {
      Scenario.meet();
      synchronized (customer.lock) {
      }
    }
  }

  static void bill(Order order, Customer customer) {
    synchronized (customer.lock) {
      Scenario.meet();
      synchronized (order.lock) {
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Order[] orders = new Order[2];
    Customer[] customers = new Customer[2];
    for (int i = 0; i < 2; i++) {
      orders[i] = new Order();
      customers[i] = new Customer();
    }
    int other = Scenario.proving(args) ? 0 : 1;
    Scenario.run(
        args, () -> ship(orders[0], customers[0]), () -> bill(orders[other], customers[other]));
  }
}
