package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class AuditTest {
  @Test
  public void findsANewShopEmpty() {
    assertEquals(0, new Shop().audit());
  }
}
