/** Does next to nothing, so that the time of its process is that of start-up and shutdown. */
public class Trivial {
  public static void main(String[] args) {
    System.out.println("hello");
  }
}
