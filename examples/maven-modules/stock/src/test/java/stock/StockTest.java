package stock;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class StockTest {
  @Test
  void reprices() {
    assertEquals("north", System.getProperty("warehouse.site"));
    assertEquals(50, new Stock().reprice(5));
  }
}
