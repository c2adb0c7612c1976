package stock;

/** Selling takes the shelves and then the prices; repricing does the reverse. */
public final class Stock {
  private final Object shelves = new Object();
  private final Object prices = new Object();
  private int items = 10;
  private int price = 3;

  /** Returns the price. */
  public int sell() {
    synchronized (shelves) {
      items--;
      synchronized (prices) {
        return price;
      }
    }
  }

  /** Returns the new value of the stock. */
  public int reprice(int newPrice) {
    synchronized (prices) {
      price = newPrice;
      synchronized (shelves) {
        return items * price;
      }
    }
  }
}
