package dev.kerf.lp.simplex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** A set of variables that remembers the order of insertion and clears at the cost of its size. */
final class VariableSet {
    private final IntArrayList members = new IntArrayList();
    private boolean[] contained = new boolean[0];

    void reserve(int variables) {
        if (contained.length < variables) {
            contained = Arrays.copyOf(contained, variables);
        }
    }

    /** {@return whether the variable is new} */
    boolean add(int variable) {
        if (contained[variable]) {
            return false;
        }
        contained[variable] = true;
        members.add(variable);
        return true;
    }

    int size() {
        return members.size();
    }

    int get(int k) {
        return members.getInt(k);
    }

    void clear() {
        for (int k = 0; k < members.size(); k++) {
            contained[members.getInt(k)] = false;
        }
        members.clear();
    }
}
