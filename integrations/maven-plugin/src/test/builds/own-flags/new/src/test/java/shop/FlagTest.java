package shop;

import org.junit.jupiter.api.Test;

class FlagTest {
  @Test
  void printsItsFlag() {
    System.out.println("flag=" + System.getProperty("flag") + ";");
  }
}
