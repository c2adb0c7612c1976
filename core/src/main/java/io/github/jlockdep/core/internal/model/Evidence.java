package io.github.jlockdep.core.internal.model;

/** A stack that bears on a finding and is not one of its edges, with what it shows. */
public record Evidence(String label, Trace trace) {}
