// expect: circular-dependency error
// tags: locks
// prove: hang

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.concurrent.locks.ReentrantLock;

/** A deserialized object and its ReentrantLock never ran a constructor, and are inverted. */
public class DeserializedLockInversion {
  static class Cart implements Serializable {
    private static final long serialVersionUID = 1;
    final ReentrantLock items = new ReentrantLock();

    synchronized void checkOut() {
      Scenario.meet();
      items.lock();
      items.unlock();
    }

    void add() {
      items.lock();
      Scenario.meet();
      synchronized (this) {
      }
      items.unlock();
    }
  }

  public static void main(String[] args) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(new Cart());
    }
    ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    Cart cart = (Cart) in.readObject();
    Scenario.run(args, cart::checkOut, cart::add);
  }
}
