package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class PayTest {
  @Test
  public void countsAPayment() {
    assertEquals(1, new Shop().pay());
  }
}
