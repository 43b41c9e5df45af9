package dev.kerf.io;

import dev.kerf.io.internal.LineReader;

/** Picks the first of the named sets that an RHS, RANGES or BOUNDS section may hold. */
final class MpsSetName {
    private final LineReader lines;
    private final String section;
    private String first = "";
    private String lastIgnored = "";

    MpsSetName(LineReader lines, String section) {
        this.lines = lines;
        this.section = section;
    }

    boolean isKnown() {
        return !first.isEmpty();
    }

    /** Returns whether a line of the named set counts. */
    boolean accepts(String name) {
        if (first.isEmpty()) {
            first = name;
        }
        if (name.equals(first)) {
            return true;
        }
        if (!name.equals(lastIgnored)) {
            lines.warn(section + " set " + LineReader.quote(name) + " is ignored; only the first, "
                    + LineReader.quote(first) + ", is used");
            lastIgnored = name;
        }
        return false;
    }
}
