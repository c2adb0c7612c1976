package io.github.jlockdep.core.internal.graph;

/**
 * The sites at which the two locks of an edge were taken. They share one {@code long}, so that
 * comparing them, as each witness of a watched chain does, allocates nothing.
 */
public final class SitePair {
  private SitePair() {}

  public static long of(int heldSite, int wantedSite) {
    return (long) heldSite << Integer.SIZE | wantedSite;
  }

  public static int held(long sites) {
    return (int) (sites >>> Integer.SIZE);
  }

  public static int wanted(long sites) {
    return (int) sites;
  }
}
