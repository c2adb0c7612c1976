package shop;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;

import org.junit.Test;

public class InversionTest {
  private static final Object LEDGER = new Object();
  private static final Object AUDIT = new Object();

  @Test
  public void takesBothOrders() {
    synchronized (LEDGER) {
      synchronized (AUDIT) {
        assertEquals("two words", System.getProperty("flag"));
      }
    }
    synchronized (AUDIT) {
      synchronized (LEDGER) {
        assertNotNull(getClass().getResource("/extra.txt"));
      }
    }
  }
}
