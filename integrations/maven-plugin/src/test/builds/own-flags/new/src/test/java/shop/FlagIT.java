package shop;

import org.junit.jupiter.api.Test;

class FlagIT {
  @Test
  void printsItsFlag() {
    System.out.println("flag=" + System.getProperty("flag") + ";");
  }
}
