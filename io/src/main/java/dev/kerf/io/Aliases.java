package dev.kerf.io;

import dev.kerf.io.internal.InputLimits;
import java.util.HashMap;
import java.util.Map;

/**
 * The names that a written file had to change, by the name that it uses instead. They travel in comments of the form
 * {@code kerf-name column ALIAS ORIGINAL}, which other programs skip and our readers undo.
 */
final class Aliases {
    static final String TAG = "kerf-name";
    static final String COLUMN = "column";
    static final String ROW = "row";
    static final String SET = "set";

    private final Map<String, String> originals = new HashMap<>();

    /** Takes note of a comment, given without its comment mark, if it declares an alias. */
    void readComment(String comment) {
        if (comment.startsWith(" " + TAG + " ")) {
            String[] parts = comment.strip().split(" ", 4);
            if (parts.length == 4 && parts[3].length() <= InputLimits.NAME_BYTES) {
                originals.put(parts[1] + " " + parts[2], parts[3]);
            }
        }
    }

    String original(String kind, String name) {
        return originals.isEmpty() ? name : originals.getOrDefault(kind + " " + name, name);
    }
}
