package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class AuditTest {
  @Test
  void findsANewShopEmpty() {
    assertEquals(0, new Shop().audit());
  }
}
