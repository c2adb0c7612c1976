// expect: recursive-locking error
// mentions: StringBuffer
// tags: locks

/** Each buffer is held while it asks the other for its length. Neither has a name. */
public class BuffersAppendEachOther {
  public static void main(String[] args) {
    StringBuffer left = new StringBuffer("left");
    StringBuffer right = new StringBuffer("right");
    left.append(right);
    right.append(left);
  }
}
