package orders;

import stock.Stock;

/** Takes orders from a stock. */
public final class Orders {
  private final Stock stock = new Stock();

  /** Returns the price of a pair. */
  public int orderTwo() {
    return stock.sell() + stock.sell();
  }
}
