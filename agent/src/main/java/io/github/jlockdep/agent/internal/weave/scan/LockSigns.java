package io.github.jlockdep.agent.internal.weave.scan;

import java.nio.charset.StandardCharsets;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * A quick look for signs of locking in a class of the JDK, which reads no instruction and decodes
 * no text. At start-up some seven hundred classes are looked at, and most have none.
 */
public final class LockSigns {
  private static final byte[] LOCKS =
      "java/util/concurrent/locks/".getBytes(StandardCharsets.UTF_8);
  private static final byte[] WAIT = "wait".getBytes(StandardCharsets.UTF_8);
  private static final byte[] SLEEP = "sleep".getBytes(StandardCharsets.UTF_8);

  /** The size of each kind of constant by its tag; a text's depends on its length. */
  private static final int[] SIZES = {
    0, 3, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3
  };

  private final byte[] bytes;

  public enum Found {
    /** The class has no monitor, and calls no lock and no wait. */
    NOTHING,
    /** It names a lock or a wait, which takes a closer look. */
    NAME,
    /** It all but certainly takes a monitor. */
    MONITOR
  }

  private LockSigns(byte[] bytes) {
    this.bytes = bytes;
  }

  public static Found in(byte[] bytes) {
    return new LockSigns(bytes).look();
  }

  private Found look() {
    int at = 10;
    int code = -1;
    boolean named = false;
    for (int constant = 1, count = shortAt(8); constant < count; constant++) {
      int tag = bytes[at];
      if (tag >= SIZES.length || SIZES[tag] == 0) {
        return Found.NAME;
      }
      int length = tag == 1 ? shortAt(at + 1) : 0;
      if (length > 3) {
        byte first = bytes[at + 3];
        named |=
            first == 'j'
                ? has(at, length, LOCKS)
                : length <= 5 && (has(at, length, WAIT) || has(at, length, SLEEP));
        code =
            length == 4 && intAt(at + 3) == ('C' << 24 | 'o' << 16 | 'd' << 8 | 'e')
                ? constant
                : code;
      }
      constant += SIZES[tag] == 9 ? 1 : 0;
      at += SIZES[tag] + length;
    }
    at += 8 + 2 * shortAt(at + 6);
    at = members(at, -1);
    if (at < 0 || members(at, code) < 0) {
      return Found.MONITOR;
    }
    return named ? Found.NAME : Found.NOTHING;
  }

  /**
   * Returns where the fields or methods end, or -1 if one is synchronized or may enter a monitor.
   */
  private int members(int start, int code) {
    int at = start + 2;
    for (int left = shortAt(start); left > 0; left--) {
      if ((shortAt(at) & Opcodes.ACC_SYNCHRONIZED) != 0) {
        return -1;
      }
      int attributes = shortAt(at + 6);
      for (at += 8; attributes > 0; attributes--) {
        if (shortAt(at) == code && mayEnterMonitor(at + 14, intAt(at + 10))) {
          return -1;
        }
        at += 6 + intAt(at + 2);
      }
    }
    return at;
  }

  /**
   * The JDK's compiler guards every monitor with a handler, so most methods need no look at all.
   */
  private boolean mayEnterMonitor(int from, int length) {
    int end = shortAt(from + length) == 0 ? from : from + length;
    for (int at = from; at < end; at++) {
      if (bytes[at] == (byte) Opcodes.MONITORENTER) {
        return true;
      }
    }
    return false;
  }

  private boolean has(int text, int length, byte[] prefix) {
    int left = prefix.length - 1;
    while (left >= 0 && length >= prefix.length && bytes[text + 3 + left] == prefix[left]) {
      left--;
    }
    return left < 0;
  }

  private int shortAt(int at) {
    return (bytes[at] & 0xff) << 8 | (bytes[at + 1] & 0xff);
  }

  private int intAt(int at) {
    return shortAt(at) << 16 | shortAt(at + 2);
  }
}
