package dev.kerf.io;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** Finds a problem's columns or rows by the names that files give them. Equal names are handed out in turn. */
final class NameIndex {
    private final Map<String, Integer> current = new HashMap<>();

    /** For each index, the next one with the same name, or -1. */
    private final int[] namesake;

    NameIndex(int count, IntFunction<String> nameOf) {
        namesake = new int[count];
        for (int k = count - 1; k >= 0; k--) {
            Integer later = current.put(written(nameOf.apply(k)), k);
            namesake[k] = later == null ? -1 : later;
        }
    }

    /** Returns a name as a line of {@code name value} holds it. */
    static String written(String name) {
        String line = PortableNames.oneLine(name);
        return line.isEmpty() ? "_" : line;
    }

    boolean contains(String name) {
        return current.containsKey(name);
    }

    /** Returns the index that a name stands for at this mention of it, or -1. */
    int take(String name) {
        Integer index = current.get(name);
        if (index == null) {
            return -1;
        } else if (namesake[index] >= 0) {
            current.put(name, namesake[index]);
        }
        return index;
    }
}
