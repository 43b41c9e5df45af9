package dev.kerf.lp.simplex;

import java.util.Arrays;

/** Compares bases that are packed as one state for each variable. */
public final class PackedStates {
    private PackedStates() {}

    /** Returns the first variable from one on in which two bases differ. From {@code end} on, all count as differing. */
    public static int nextDifference(byte[] first, byte[] second, int from, int end) {
        if (from >= end) {
            return from;
        }
        int offset = Arrays.mismatch(first, from, end, second, from, end);
        return offset < 0 ? end : from + offset;
    }
}
