package io.github.jlockdep.agent.internal.guards;

/**
 * One method's use of a guarded member. Woven code carries it as one string constant, so that no
 * table outlives its class.
 *
 * @param declarer the binary name of the class that declares the member
 * @param guard the annotation's expression
 * @param user the class and method that use the member
 */
record Access(
    Use use, boolean isStatic, String declarer, String member, String user, String guard) {
  /** No name in a class file may hold it; only the guard can, which comes last. */
  private static final String SEPARATOR = ";";

  enum Use {
    READS,
    WRITES,
    CALLS
  }

  /** By number, since finding an enum by its name takes reflection, which may be denied. */
  static Access decode(String text) {
    String[] parts = text.split(SEPARATOR, 6);
    return new Access(
        Use.values()[Integer.parseInt(parts[0])],
        parts[1].equals("static"),
        parts[2],
        parts[3],
        parts[4],
        parts[5]);
  }

  String encode() {
    return String.join(
        SEPARATOR,
        String.valueOf(use.ordinal()),
        isStatic ? "static" : "",
        declarer,
        member,
        user,
        guard);
  }

  String qualifiedMember() {
    return declarer + "." + member + (use == Use.CALLS ? "()" : "");
  }
}
