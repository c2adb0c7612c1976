import java.util.function.Consumer;

/** The ways in which Java source can hold a monitor, for each compiler to translate. */
public class JavaShapes {
  private final Object guard = new Object();
  private int count;

  public JavaShapes() {}

  private JavaShapes(Object lock, Runnable body) {
    synchronized (lock) {
      body.run();
    }
  }

  public void block(Object lock, Runnable body) {
    synchronized (lock) {
      body.run();
    }
  }

  public synchronized long method(Object lock, Runnable body) {
    body.run();
    return count;
  }

  public static synchronized double staticMethod(Object lock, Runnable body) {
    body.run();
    return 1;
  }

  public int nested(Object lock, Runnable body) {
    synchronized (this) {
      synchronized (lock) {
        body.run();
        return count;
      }
    }
  }

  public void loop(Object lock, Runnable body) {
    for (int i = 0; i < 4; i++) {
      synchronized (lock) {
        body.run();
        if (i == 0) {
          continue;
        }
        if (i == 2) {
          break;
        }
      }
    }
  }

  public synchronized int catching(Object lock, Runnable body) {
    try {
      synchronized (lock) {
        try {
          body.run();
          return 1;
        } catch (IllegalArgumentException unexpected) {
          return 2;
        } finally {
          count++;
        }
      }
    } finally {
      synchronized (guard) {
        count++;
      }
    }
  }

  public void lambda(Object lock, Runnable body) {
    Consumer<Object> locking =
        it -> {
          synchronized (it) {
            body.run();
          }
        };
    locking.accept(lock);
  }

  public void waiting(Object lock, Runnable body) throws InterruptedException {
    synchronized (lock) {
      lock.wait(1, 1);
      body.run();
    }
  }

  public Object constructor(Object lock, Runnable body) {
    return new JavaShapes(lock, body);
  }
}
