package dev.kerf.mip.logic;

/** Bounds that a column must keep while a binary is 1 (true) or 0 (false). */
record SwitchedBound(int binary, boolean activeValue, int column, double lower, double upper) {
    /** Returns how far a value lies outside the bounds if the binary's value switches them on, and otherwise 0. */
    double violation(double binaryValue, double value) {
        return (binaryValue > 0.5) == activeValue ? Math.max(lower - value, value - upper) : 0;
    }
}
