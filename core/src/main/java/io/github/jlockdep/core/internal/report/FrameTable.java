package io.github.jlockdep.core.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The frames of one report by their ids. A writer numbers them from 0, which takes no map. */
final class FrameTable {
  private final List<String> inOrder = new ArrayList<>();
  private final Map<Long, String> others = new HashMap<>();

  void put(long id, String frame) {
    if (id == inOrder.size()) {
      inOrder.add(frame);
    } else if (id >= 0 && id < inOrder.size()) {
      inOrder.set((int) id, frame);
    } else {
      others.put(id, frame);
    }
  }

  @Nullable String get(long id) {
    return id >= 0 && id < inOrder.size() ? inOrder.get((int) id) : others.get(id);
  }
}
