package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PayTest {
  @Test
  void countsAPayment() {
    assertEquals(1, new Shop().pay());
  }
}
