package orders;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.jlockdep.junit.LockdepExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(LockdepExtension.class)
class OrdersIT {
  @Test
  void ordersTwo() {
    assertEquals("north", System.getProperty("warehouse.site"));
    assertEquals("night", System.getProperty("warehouse.shift"));
    assertEquals(6, new Orders().orderTwo());
  }
}
